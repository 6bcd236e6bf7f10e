package io.catchflow.models.ensemble;

import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Assessment;

/**
 * The distribution of ln(B/Bmsy) for a stock with an index or a biomass series, in three steps.
 *
 * <ol>
 *   <li>A regression on the {@link SeriesCase}.
 *   <li>The production model's posterior, if it has one, pulls that towards its own median.
 *   <li>A past assessment, if there is one, is moved by the change that the series show since.
 * </ol>
 *
 * @param pull the production model's intercept and weight, each times its {@link #share}
 * @param stretch what the production model does to the width of the error
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record SeriesModel(
    double[] slopes,
    Errors errors,
    double[] pull,
    double stretch,
    double[] anchorSlopes,
    Errors anchorErrors) {
  /** The oldest assessment in training. An older one fades, as {@link CarryForward} has it. */
  static final int OLDEST_ANCHOR = 20;

  private static final double MAX_GAP = 2;

  Forecast forecast(SeriesCase now) {
    double value = Numbers.dot(slopes, now.terms());
    return errors.around(value, now.difficulty(value));
  }

  Forecast pulled(Forecast forecast, Estimate fit) {
    return forecast.moved(Numbers.dot(pull, pullTerms(forecast, fit)), stretch);
  }

  /** How far the median moves for a unit change in the log of the production model's. */
  double weight(Forecast forecast, Estimate fit) {
    return pull[1] * share(forecast, fit);
  }

  static double[] pullTerms(Forecast forecast, Estimate fit) {
    double gap = Numbers.clamp(MemberWeight.logMedian(fit) - forecast.median, -MAX_GAP, MAX_GAP);
    double share = share(forecast, fit);
    return new double[] {share, share * gap};
  }

  /** The production model's part of the two precisions, so a sharper posterior counts for more. */
  private static double share(Forecast forecast, Estimate fit) {
    Summary bbmsy = fit.last().bbmsy();
    double ratio = StrictMath.log(bbmsy.q975() / bbmsy.q025()) / forecast.width();
    return 1 / (1 + ratio * ratio);
  }

  Forecast anchored(Forecast fromSeries, Assessment past, SeriesCase now, CarryForward carry) {
    int age = now.year().shape().year - past.year();
    if (age <= 0) {
      return carry.forecast(past, now.year(), fromSeries);
    }
    AnchoredCase since = AnchoredCase.of(past, now, carry, fromSeries.median);
    Forecast anchored =
        anchorErrors.around(
            since.moved() + Numbers.dot(anchorSlopes, since.terms()), since.difficulty());
    double faded = (double) (age - OLDEST_ANCHOR) / (CarryForward.FORGOTTEN - OLDEST_ANCHOR);
    return CarryForward.blurred(
        anchored
            .moved(0, Math.min(1, fromSeries.width() / anchored.width()))
            .towards(fromSeries, Math.max(0, faded)),
        fromSeries,
        CarryForward.logVariance(past));
  }

  void write(ModelText.Out out) {
    out.line("series slopes", slopes);
    errors.write("series", out);
    out.line("series production pull", pull);
    out.line("series production stretch", stretch);
    out.line("anchor slopes", anchorSlopes);
    anchorErrors.write("anchor", out);
  }

  static SeriesModel read(ModelText.In in) {
    return new SeriesModel(
        in.numbers("series slopes", SeriesCase.TERMS),
        Errors.read("series", SeriesCase.DIFFICULTY_TERMS, in),
        in.numbers("series production pull", 2),
        in.positive("series production stretch"),
        in.numbers("anchor slopes", AnchoredCase.TERMS),
        Errors.read("anchor", AnchoredCase.DIFFICULTY_TERMS, in));
  }
}
