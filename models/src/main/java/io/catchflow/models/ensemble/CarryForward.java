package io.catchflow.models.ensemble;

import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Brings an assessment up to a later year.
 *
 * <p>There is a regression for each of {@link #AGES}, and quantiles are interpolated between them.
 * No quantile lies nearer to the median than at a younger age, or further than from catch alone. At
 * {@link #FORGOTTEN} years the forecast is the catch-only one.
 *
 * @param scalings its own, so that one model can borrow the whole from another
 * @param steps one for each of {@link #AGES}
 */
record CarryForward(List<Scaling> scalings, List<CarryStep> steps) {
  static final List<Integer> AGES = List.of(1, 2, 3, 5, 8, 12, 20);
  static final int FORGOTTEN = 40;

  /** The assessment that speaks for a year, if any does. */
  static Optional<Assessment> choose(Stock stock, int year) {
    // One from after the landings end has no year of its own, so it may speak for the last.
    boolean last = year == stock.catches().lastYear();
    List<Assessment> usable =
        stock.assessments().stream()
            .filter(a -> (a.year() <= year || last) && Math.abs(year - a.year()) < FORGOTTEN)
            .toList();
    return usable.stream()
        .map(Assessment::year)
        .min(Comparator.<Integer>comparingInt(y -> Math.abs(year - y)).thenComparingInt(y -> y))
        .map(nearest -> pooled(usable.stream().filter(a -> a.year() == nearest).toList()));
  }

  /**
   * Assessments of one year share their data, so they are not independent: take the geometric mean,
   * and add their disagreement to their mean variance.
   */
  private static Assessment pooled(List<Assessment> same) {
    if (same.size() == 1) {
      return same.get(0);
    }
    double[] logs = same.stream().mapToDouble(a -> StrictMath.log(a.bbmsy())).sorted().toArray();
    double mean = Arrays.stream(logs).average().orElseThrow();
    double variance =
        same.stream().mapToDouble(CarryForward::logVariance).sorted().average().orElseThrow()
            + Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).average().orElseThrow();
    return new Assessment(
        same.get(0).year(),
        StrictMath.exp(mean),
        Math.sqrt(StrictMath.expm1(Math.min(variance, 100))));
  }

  static double logVariance(Assessment assessment) {
    Double cv = assessment.cv();
    return cv == null ? 0 : StrictMath.log1p(cv * cv);
  }

  Forecast forecast(Assessment assessment, StockYear now, Forecast catchOnly) {
    double assessed = StrictMath.log(assessment.bbmsy());
    int age = now.shape().year - assessment.year();
    CarryStep.Case past =
        new CarryStep.Case(
            assessment.year(),
            assessed,
            now.shape(),
            Scaling.standard(scalings, now.inputs()),
            catchOnly.median);
    Forecast carried = atAge(Math.max(1, Math.abs(age)), past, catchOnly);
    if (age <= 0) {
      // The regressions run forwards only. Going back, keep the correlation that the width implies.
      double ratio = age == 0 ? 0 : carried.width() / catchOnly.width();
      double kept = Math.sqrt(Math.max(0, 1 - ratio * ratio));
      carried =
          carried.moved(
              catchOnly.median + kept * (assessed - catchOnly.median) - carried.median, 1);
    }
    return blurred(carried, catchOnly, logVariance(assessment));
  }

  private Forecast atAge(int age, CarryStep.Case past, Forecast catchOnly) {
    double[] terms = past.terms();
    double[] difficulty = past.difficulty();
    Forecast younger = new Forecast(past.assessed(), new double[Forecast.LEVELS.length]);
    int youngerAge = 0;
    for (CarryStep step : steps) {
      Forecast fitted =
          step.errors().around(past.assessed() + Numbers.dot(step.slopes(), terms), difficulty);
      Forecast older = between(fitted, younger, catchOnly);
      if (age <= step.age()) {
        return younger.towards(older, (double) (age - youngerAge) / (step.age() - youngerAge));
      }
      younger = older;
      youngerAge = step.age();
    }
    return younger.towards(catchOnly, (double) (age - youngerAge) / (FORGOTTEN - youngerAge));
  }

  private static Forecast between(Forecast fitted, Forecast narrowest, Forecast widest) {
    return new Forecast(
        fitted.median,
        Numbers.each(
            Forecast.LEVELS.length,
            k ->
                Math.copySign(
                    Numbers.clamp(
                        Math.abs(fitted.offset(k)),
                        Math.abs(narrowest.offset(k)),
                        Math.abs(widest.offset(k))),
                    widest.offset(k))));
  }

  /**
   * Allows for the assessment's own error, as Bayes' rule does for normal errors. With V the
   * catch-only variance, the assessment keeps the share V/(V + variance) of its say, in both the
   * median and the squared width.
   */
  static Forecast blurred(Forecast carried, Forecast catchOnly, double variance) {
    double lost = variance / (variance + catchOnly.sd() * catchOnly.sd());
    return new Forecast(
        carried.median + lost * (catchOnly.median - carried.median),
        Numbers.each(
            Forecast.LEVELS.length,
            k -> {
              double near = carried.offset(k);
              double far = catchOnly.offset(k);
              return Math.copySign(Math.sqrt((1 - lost) * near * near + lost * far * far), far);
            }));
  }

  void write(ModelText.Out out) {
    Scaling.write("carry input", scalings, out);
    steps.forEach(step -> step.write(out));
  }

  static CarryForward read(ModelText.In in) {
    List<Scaling> scalings = Scaling.read("carry input", in);
    List<CarryStep> steps = new ArrayList<>();
    for (int age : AGES) {
      steps.add(CarryStep.read(age, in));
    }
    return new CarryForward(scalings, List.copyOf(steps));
  }
}
