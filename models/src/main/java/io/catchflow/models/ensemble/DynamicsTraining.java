package io.catchflow.models.ensemble;

import io.catchflow.models.joint.FishingHistory;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Index;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * Estimates the {@link LearnedDynamics} from stocks whose true B/Bmsy and F/Fmsy show the state
 * itself. Each stock is measured by itself, and then counts once.
 */
final class DynamicsTraining {
  private static final int MIN_YEARS = 15;
  private static final int MIN_STOCKS = 20;
  private static final double LEAST_SD = 0.01;

  /** Larger values of F/Fmsy are mostly faults of the reference point. */
  private static final double HIGHEST_FFMSY = 5;

  /** The index's persistent error keeps about this much of itself each year. */
  private static final double DRIFT_PERSISTENCE = 0.85;

  /** A stock's latest run of years with both ratios and a catch, each as its logarithm. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Run(StockYear year, double[] x, double[] f, double[] catches) {
    double[] changes() {
      return Numbers.each(x.length - 1, t -> x[t + 1] - x[t]);
    }

    /** What Fox's curve makes of each year, over Fmsy. */
    double[] pushes() {
      return Numbers.each(
          x.length - 1, t -> 1 - x[t] - Math.min(StrictMath.exp(f[t]), HIGHEST_FFMSY));
    }

    double[] errors(double fmsy) {
      double[] changes = changes();
      double[] pushes = pushes();
      return Numbers.each(changes.length, t -> changes[t] - fmsy * pushes[t]);
    }

    double[] catchErrors() {
      return centred(Numbers.each(x.length, t -> catches[t] - x[t] - f[t]));
    }
  }

  private DynamicsTraining() {}

  /** Empty if too few stocks have a long run of both ratios. */
  static Optional<LearnedDynamics> fit(List<AssessedStock> stocks, double driftSd) {
    List<Run> runs = stocks.stream().flatMap(stock -> run(stock).stream()).toList();
    if (runs.size() < MIN_STOCKS) {
      return Optional.empty();
    }
    LeastSquares size = new LeastSquares(LearnedDynamics.PACE_TERMS);
    for (Run run : runs) {
      size.add(LearnedDynamics.pace(run.year()), speed(run.changes()), 1);
    }
    double[] pace = size.solve(j -> j == 0 ? 0 : 2);
    ToDoubleFunction<Run> speed = run -> Numbers.dot(pace, LearnedDynamics.pace(run.year()));
    double[] fmsy = fmsy(runs, speed);
    LeastSquares sd = new LeastSquares(LearnedDynamics.PACE_TERMS);
    LeastSquares persistence = new LeastSquares(2);
    for (Run run : runs) {
      double[] errors = run.errors(StrictMath.exp(fmsy[0] + fmsy[1] * speed.applyAsDouble(run)));
      sd.add(LearnedDynamics.pace(run.year()), speed(errors), 1);
      persistence.add(new double[] {1, speed.applyAsDouble(run)}, autocorrelation(errors), 1);
    }
    return Optional.of(
        new LearnedDynamics(
            sd.solve(j -> j == 0 ? 0 : 2),
            persistence.solve(j -> j),
            fmsy,
            new double[] {
              median(runs, run -> 1 - autocorrelation(run.f())),
              median(runs, run -> typicalStep(run.f()))
            },
            new double[] {
              median(runs, run -> rootMeanSquare(run.catchErrors())),
              median(runs, run -> autocorrelation(run.catchErrors()))
            },
            start(runs),
            driftSd));
  }

  private static Optional<Run> run(AssessedStock assessed) {
    CatchSeries catches = assessed.stock().catches();
    Map<Integer, Double> bbmsy = assessed.truth().bbmsy();
    Map<Integer, Double> ffmsy = assessed.truth().ffmsy();
    List<Integer> years = new ArrayList<>();
    for (int year = catches.lastYear(); year >= catches.firstYear(); year--) {
      if (bbmsy.containsKey(year) && ffmsy.containsKey(year)) {
        years.add(0, year);
      } else if (!years.isEmpty()) {
        break;
      }
    }
    if (years.size() < MIN_YEARS) {
      return Optional.empty();
    }
    FishingHistory history = new FishingHistory(catches, catches.lastYear());
    double[] multiples = Numbers.each(years.size(), t -> history.multiple(years.get(t)));
    return Optional.of(
        new Run(
            StockYear.of(assessed.stock(), List.of(), catches.lastYear()),
            Numbers.each(years.size(), t -> log(bbmsy, years.get(t))),
            Numbers.each(years.size(), t -> log(ffmsy, years.get(t))),
            Numbers.each(
                years.size(), t -> history.logLevel(years.get(t)) + CatchShape.log(multiples[t]))));
  }

  private static double log(Map<Integer, Double> values, int year) {
    return StrictMath.log(Objects.requireNonNull(values.get(year)));
  }

  /** Regresses each stock's own slope, over the one that its speed suggests, on that speed. */
  private static double[] fmsy(List<Run> runs, ToDoubleFunction<Run> speed) {
    double[] line = {StrictMath.log(0.05), 0};
    for (int step = 0; step < 10; step++) {
      LeastSquares squares = new LeastSquares(2);
      for (Run run : runs) {
        double[] terms = {1, speed.applyAsDouble(run)};
        double[] pushes = run.pushes();
        double own = Numbers.dot(pushes, run.changes()) / (Numbers.dot(pushes, pushes) + LEAST_SD);
        double ratio = Numbers.clamp(own / StrictMath.exp(Numbers.dot(line, terms)), -1, 4);
        squares.add(terms, Numbers.dot(line, terms) + ratio - 1, 1);
      }
      line = squares.solve(j -> j);
      line[0] = Numbers.clamp(line[0], -5, 0);
    }
    return line;
  }

  private static double[] start(List<Run> runs) {
    LeastSquares squares = new LeastSquares(2);
    double[][] terms = new double[runs.size()][];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = new double[] {1, runs.get(i).year().shape().opening()};
      squares.add(terms[i], Numbers.clamp(runs.get(i).x()[0], -1.5, 1.5), 1);
    }
    double[] line = squares.solve(j -> j);
    double[] misses =
        Numbers.each(terms.length, i -> Math.abs(runs.get(i).x()[0] - Numbers.dot(line, terms[i])));
    return new double[] {line[0], line[1], Numbers.SDS_IN_MEDIAN * new Median().evaluate(misses)};
  }

  /**
   * The SD of the part of an index's error that persists, from the covariance of one year's error
   * with the next's. Empty if too few indices run beside a true B/Bmsy.
   */
  static Optional<Double> driftSd(List<AssessedStock> stocks) {
    List<Double> covariances = new ArrayList<>();
    for (AssessedStock stock : stocks) {
      Map<Integer, Double> truth = stock.truth().bbmsy();
      for (Index index : stock.stock().indices()) {
        double[] errors =
            index.points().stream()
                .filter(point -> truth.containsKey(point.year()))
                .mapToDouble(point -> StrictMath.log(point.value()) - log(truth, point.year()))
                .toArray();
        if (errors.length >= MIN_YEARS) {
          double sd = rootMeanSquare(centred(errors));
          covariances.add(autocorrelation(centred(errors)) * sd * sd);
        }
      }
    }
    return covariances.size() < MIN_STOCKS
        ? Optional.empty()
        : Optional.of(
            Math.sqrt(
                Math.max(median(covariances, c -> c), LEAST_SD * LEAST_SD) / DRIFT_PERSISTENCE));
  }

  private static double speed(double[] errors) {
    return StrictMath.log(
        Math.max(rootMeanSquare(errors), LEAST_SD) / LearnedDynamics.USUAL_PROCESS_SD);
  }

  private static double typicalStep(double[] values) {
    double[] steps = Numbers.each(values.length - 1, t -> Math.abs(values[t + 1] - values[t]));
    return Numbers.SDS_IN_MEDIAN * new Median().evaluate(steps);
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(Numbers.dot(values, values) / values.length);
  }

  /** About zero, at a lag of one. */
  private static double autocorrelation(double[] values) {
    double products =
        IntStream.range(1, values.length).mapToDouble(t -> values[t] * values[t - 1]).sum();
    double ends = values[0] * values[0] + values[values.length - 1] * values[values.length - 1];
    return products / (Numbers.dot(values, values) - ends / 2 + Double.MIN_NORMAL);
  }

  private static <T> double median(List<T> items, ToDoubleFunction<T> measure) {
    return new Median().evaluate(items.stream().mapToDouble(measure).toArray());
  }
}
