package io.catchflow.models.likelihood;

import io.catchflow.models.sampling.PortableMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One stock's negative log likelihood with its shape integrated out. The coordinates are the three
 * of {@link ShapeLikelihood}, then the mean of ln n and the logarithm of its SD.
 */
final class MarginalLikelihood implements Objective {
  static final int MEAN = 3;
  static final int LOG_SD = 4;

  private static final double NEGLIGIBLE_SHARE = 1e-14;
  private static final int FIRST_TRIED = 6;
  private static final int RETRIED = 16;
  private static final double SAME_PLACE = 0.02;

  /** A best fit at one shape, with its negative log likelihood at every shape. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Candidate(double[] position, double[] values) {}

  private final ShapeLikelihood.Years years;
  private final List<ShapeLikelihood> nodes;
  private final List<Candidate> candidates;

  MarginalLikelihood(BiomassSeries series, ErrorMixture mixture) {
    years = new ShapeLikelihood.Years(series, mixture);
    nodes = IntStream.range(0, ShapeGrid.SIZE).mapToObj(i -> at(ShapeGrid.logShape(i))).toList();
    candidates = candidates(series.meanProduction());
  }

  ShapeLikelihood at(double logShape) {
    return new ShapeLikelihood(years, logShape);
  }

  /**
   * The likelihood has local optima, mostly about which years count as outliers. A fit at a single
   * shape costs a fiftieth of a full one, so they are looked for there: from fresh starts at some
   * shapes, and from its neighbour's best at every shape.
   */
  private List<Candidate> candidates(double meanProduction) {
    List<Candidate> found = new ArrayList<>();
    List<double[]> previous = List.of();
    for (int node = 0; node < ShapeGrid.SIZE; node++) {
      List<double[]> starts = new ArrayList<>(previous);
      for (double k : node % 6 == 0 ? new double[] {0.3, 0.6, 1, 1.6, 6} : new double[0]) {
        double y = Math.max(0.01, meanProduction / k);
        starts.add(DoubleStream.of(k, y, 0.03).map(StrictMath::log).toArray());
        starts.add(DoubleStream.of(k, y, 0.2).map(StrictMath::log).toArray());
      }
      previous = distinctMinima(nodes.get(node), starts);
      previous.forEach(x -> found.add(new Candidate(x, values(x))));
    }
    return found;
  }

  private static List<double[]> distinctMinima(ShapeLikelihood node, List<double[]> starts) {
    List<Minimum> minima =
        starts.stream()
            .map(start -> Newton.descend(node, ShapeLikelihood.BOX, start))
            .sorted(Comparator.comparingDouble(Minimum::value))
            .toList();
    List<double[]> distinct = new ArrayList<>();
    for (Minimum minimum : minima) {
      if (distinct.size() < 3 && distinct.stream().noneMatch(x -> isNear(x, minimum.position()))) {
        distinct.add(minimum.position());
      }
    }
    return distinct;
  }

  static boolean isNear(double[] one, double[] other) {
    return IntStream.range(0, MEAN).allMatch(i -> Math.abs(one[i] - other[i]) < SAME_PLACE);
  }

  /** The limits of the stock's own coordinates, with the distribution of ln n held fixed. */
  static Box box(double mean, double logSd) {
    double[] lower = {0, 0, 0, mean, logSd};
    double[] upper = lower.clone();
    for (int i = 0; i < MEAN; i++) {
      lower[i] = ShapeLikelihood.BOX.lower(i);
      upper[i] = ShapeLikelihood.BOX.upper(i);
    }
    return new Box(lower, upper);
  }

  /** The candidates' positions, from the most likely under a distribution of ln n. */
  List<double[]> ranked(double mean, double logSd) {
    double[] totals =
        candidates.stream()
            .mapToDouble(c -> ShapeGrid.total(ShapeGrid.terms(c.values(), mean, logSd)))
            .toArray();
    return IntStream.range(0, totals.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> totals[i]))
        .map(i -> Arrays.copyOf(candidates.get(i).position(), LOG_SD + 1))
        .toList();
  }

  /** The best fit of the stock's own coordinates, from its most promising candidates. */
  Minimum minimum(double mean, double logSd) {
    List<double[]> ranked = ranked(mean, logSd);
    // Neighbours in rank often share an optimum, so later starts are taken further apart.
    List<double[]> first =
        IntStream.range(0, FIRST_TRIED)
            .map(i -> i * i)
            .filter(i -> i < ranked.size())
            .mapToObj(ranked::get)
            .toList();
    return Newton.search(
        this,
        box(mean, logSd),
        first,
        () ->
            IntStream.range(0, RETRIED)
                .mapToObj(i -> ranked.get(2 + i * (ranked.size() - 2) / RETRIED))
                .toList());
  }

  private double[] values(double[] x) {
    double[] values = new double[ShapeGrid.SIZE];
    Arrays.setAll(values, i -> nodes.get(i).value(x));
    return values;
  }

  @Override
  public double value(double[] x) {
    return ShapeGrid.total(ShapeGrid.terms(values(x), x[MEAN], x[LOG_SD]));
  }

  /**
   * The slope is the nodes' mean slope, and the curvature their mean less the slopes' covariance.
   */
  @Override
  public Expansion expand(double[] x) {
    double[] terms = ShapeGrid.terms(values(x), x[MEAN], x[LOG_SD]);
    double total = ShapeGrid.total(terms);
    Expansion found = Expansion.flat(total, x.length);
    for (int node = 0; node < terms.length; node++) {
      double share = PortableMath.exp(total - terms[node]);
      if (share > NEGLIGIBLE_SHARE) {
        Expansion term = term(x, node);
        for (int i = 0; i < x.length; i++) {
          found.gradient()[i] += share * term.gradient()[i];
          for (int j = 0; j < x.length; j++) {
            found.curvature()[i][j] +=
                share * (term.curvature()[i][j] - term.gradient()[i] * term.gradient()[j]);
          }
        }
      }
    }
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        found.curvature()[i][j] += found.gradient()[i] * found.gradient()[j];
      }
    }
    return found;
  }

  private Expansion term(double[] x, int node) {
    Expansion own = nodes.get(node).expand(x);
    Expansion term = Expansion.flat(own.value(), x.length);
    for (int i = 0; i < MEAN; i++) {
      term.gradient()[i] = own.gradient()[i];
      System.arraycopy(own.curvature()[i], 0, term.curvature()[i], 0, MEAN);
    }
    double perSd = PortableMath.exp(-x[LOG_SD]);
    double z = (ShapeGrid.logShape(node) - x[MEAN]) * perSd;
    term.gradient()[MEAN] = -z * perSd;
    term.gradient()[LOG_SD] = 1 - z * z;
    term.curvature()[MEAN][MEAN] = perSd * perSd;
    term.curvature()[MEAN][LOG_SD] = 2 * z * perSd;
    term.curvature()[LOG_SD][MEAN] = 2 * z * perSd;
    term.curvature()[LOG_SD][LOG_SD] = 2 * z * z;
    return term;
  }

  /** The negative log density of ln n, up to a constant, given all five coordinates. */
  DoubleUnaryOperator conditional(double[] x) {
    double perSd = PortableMath.exp(-x[LOG_SD]);
    return logShape -> {
      double z = (logShape - x[MEAN]) * perSd;
      return at(logShape).value(x) + z * z / 2;
    };
  }

  /** The most likely ln n, given all five coordinates. */
  double mode(double[] x) {
    double[] terms = ShapeGrid.terms(values(x), x[MEAN], x[LOG_SD]);
    int best =
        IntStream.range(0, terms.length)
            .reduce((a, b) -> terms[b] < terms[a] ? b : a)
            .orElseThrow();
    DoubleUnaryOperator conditional = conditional(x);
    return Newton.descend(
            at -> conditional.applyAsDouble(at[0]),
            Box.of(List.of(ShapeGrid.LOG_SHAPES)),
            new double[] {ShapeGrid.logShape(best)})
        .position()[0];
  }
}
