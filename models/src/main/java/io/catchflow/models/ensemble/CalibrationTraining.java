package io.catchflow.models.ensemble;

import io.catchflow.models.ensemble.Calibration.Target;
import io.catchflow.models.joint.LogNormal;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Measures the {@link Calibration}. Each stock is fitted from its catch alone, with its own true
 * status of some years before as an assessment, and with its series if it has any.
 */
final class CalibrationTraining {
  private static final int MIN_STOCKS = 20;
  private static final List<Integer> ASSESSMENT_AGES = List.of(3, 6, 10);

  /** An earlier year that is checked too, and what it weighs beside the last. */
  private static final int EARLIER_YEARS = 20;

  private static final double EARLIER_WEIGHT = 0.25;

  /** The prior precisions of the carry's own slopes, and of the scaled inputs'. */
  private static final double OWN_PENALTY = 10;

  private static final double INPUT_PENALTY = 500;

  /** The scale of a miss, and the size from which it counts by its sign alone. */
  private static final double MISS_SD = 0.6;

  private static final double SMALL_MISS = 0.12;
  private static final int HUBER_STEPS = 4;

  private record Trial(int position, AssessedStock known, StockFit fit) {
    int lastYear() {
      return known.stock().catches().lastYear();
    }
  }

  /** One error: the truth less the posterior's mean, over its SD. */
  private record Miss(Trial trial, int year, double sds) {
    double weight() {
      return year == trial.lastYear() ? 1 : EARLIER_WEIGHT;
    }
  }

  private final List<Trial> trials;

  /** Fits each stock with the prior, by its position, that never saw it. */
  CalibrationTraining(List<AssessedStock> stocks, IntFunction<LearnedPrior> priors) {
    trials =
        IntStream.range(0, stocks.size())
            .parallel()
            .mapToObj(s -> trials(s, stocks.get(s), priors.apply(s)))
            .flatMap(List::stream)
            .toList();
  }

  private static List<Trial> trials(int position, AssessedStock known, LearnedPrior prior) {
    Stock whole = known.stock();
    int last = whole.catches().lastYear();
    if (!known.bbmsy().containsKey(last)) {
      return List.of();
    }
    Stock bare =
        new Stock(whole.catches(), whole.traits(), PriorOverrides.NONE, whole.area())
            .withCountry(whole.country());
    List<Stock> views = new ArrayList<>(List.of(bare));
    for (int age : ASSESSMENT_AGES) {
      Optional.ofNullable(known.bbmsy().get(last - age))
          .map(then -> bare.withAssessments(List.of(new Assessment(last - age, then, null))))
          .ifPresent(views::add);
    }
    if (!whole.indices().isEmpty() || !whole.efforts().isEmpty()) {
      views.add(bare.withIndices(whole.indices()).withEfforts(whole.efforts()));
    }
    List<Trial> trials = new ArrayList<>();
    for (Stock view : views) {
      StockEvidence evidence = new StockEvidence(view, ClassLimits.FAO);
      StockYear now = StockYear.of(view, Factor.levels(view), evidence.lastTelling());
      prior
          .fit(evidence, now, prior.biomass().forecast(now), LearnedDynamics.USUAL_SHAPE)
          .ifPresent(fit -> trials.add(new Trial(position, known, fit)));
    }
    return trials;
  }

  /**
   * The calibration.
   *
   * @param otherwise is told what too few stocks can show, and gives a calibration that has it
   */
  Calibration fit(Function<String, Calibration> otherwise) {
    List<Trial> carried = trials.stream().filter(t -> t.fit().evidence().isCarried()).toList();
    double[] carry =
        stocks(carried) < MIN_STOCKS
            ? otherwise.apply("the usual miss after an assessment").carry()
            : carry(carried);
    Map<Target, List<Miss>> misses = new EnumMap<>(Target.class);
    trials.forEach(trial -> addMisses(trial, carry, misses));
    Map<Target, Errors> errors = new EnumMap<>(Target.class);
    for (Target target : Target.values()) {
      List<Miss> own = misses.getOrDefault(target, List.of());
      double stocks = stocks(own.stream().map(Miss::trial).toList());
      double total = own.stream().mapToDouble(Miss::weight).sum();
      errors.put(
          target,
          stocks < MIN_STOCKS
              ? otherwise.apply("the errors of " + target.words()).of(target)
              : Errors.fit(
                  own.stream().mapToDouble(Miss::sds).toArray(),
                  own.stream()
                      .map(miss -> miss.trial().fit().difficulty(miss.year()))
                      .toArray(double[][]::new),
                  own.stream().mapToDouble(miss -> miss.weight() * stocks / total).toArray()));
    }
    return new Calibration(errors, carry);
  }

  private static long stocks(List<Trial> some) {
    return some.stream().map(Trial::position).distinct().count();
  }

  /**
   * Huber's regression, which aims at the median miss. It learns from every year between the
   * assessment and the end, which together count once.
   */
  private static double[] carry(List<Trial> carried) {
    double[] slopes = new double[StockFit.CARRY_TERMS];
    for (int step = 0; step < HUBER_STEPS; step++) {
      LeastSquares squares = new LeastSquares(slopes.length);
      for (Trial trial : carried) {
        StockFit fit = trial.fit();
        Map<Integer, Double> later = trial.known().bbmsy().tailMap(fit.now().shape().year + 1);
        for (Map.Entry<Integer, Double> year : later.entrySet()) {
          double[] terms = fit.carryTerms(year.getKey());
          double miss = StrictMath.log(year.getValue()) - fit.joint().bbmsy(year.getKey()).mean();
          double size = Math.max(Math.abs(miss - Numbers.dot(slopes, terms)), SMALL_MISS);
          squares.add(terms, miss, 1 / (MISS_SD * size * later.size()));
        }
      }
      slopes = squares.solve(j -> j < StockFit.OWN_CARRY_TERMS ? OWN_PENALTY : INPUT_PENALTY);
    }
    return slopes;
  }

  private static void addMisses(Trial trial, double[] carry, Map<Target, List<Miss>> misses) {
    StockFit fit = trial.fit();
    Truth truth = trial.known().truth();
    int last = trial.lastYear();
    Function<Target, List<Miss>> of =
        target -> misses.computeIfAbsent(target, t -> new ArrayList<>());
    for (int year : List.of(last, fit.now().shape().year - EARLIER_YEARS)) {
      if (year < fit.evidence().firstYear()) {
        continue;
      }
      Double bbmsy = truth.bbmsy().get(year);
      Target target = fit.bbmsyTarget();
      if (bbmsy != null && target != null) {
        of.apply(target).add(miss(trial, year, bbmsy, fit.bbmsy(year, carry)));
      }
      Double ffmsy = truth.ffmsy().get(year);
      double multiple = fit.joint().multiple(year);
      if (ffmsy != null && multiple > 0) {
        of.apply(fit.ffmsyTarget())
            .add(miss(trial, year, ffmsy / multiple, fit.pressure(year, carry)));
      }
    }
    Examples.logMsy(trial.known())
        .ifPresent(
            log ->
                of.apply(fit.msyTarget())
                    .add(miss(trial, last, StrictMath.exp(log), fit.joint().msy())));
  }

  private static Miss miss(Trial trial, int year, double truth, LogNormal posterior) {
    return new Miss(trial, year, (StrictMath.log(truth) - posterior.mean()) / posterior.sd());
  }
}
