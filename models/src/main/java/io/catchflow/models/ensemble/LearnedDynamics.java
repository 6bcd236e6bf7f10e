package io.catchflow.models.ensemble;

import io.catchflow.models.joint.Autoregression;
import io.catchflow.models.joint.StockDynamics;

/**
 * How assessed stocks and their fisheries moved from year to year.
 *
 * @param processSd the slopes of the log of the process error's SD on the {@link #pace}
 * @param persistence the intercept and slope of its autocorrelation on ln(SD / 0.1)
 * @param fmsy the intercept and slope of ln Fmsy on the same
 * @param pressure the share of ln(F/Fmsy) that is undone each year, and the SD of a usual step
 * @param catchError the SD and the autocorrelation of the error in the catch equation
 * @param start the intercept and slope of the first ln(B/Bmsy) on {@link CatchShape#opening}, and
 *     the SD about that
 * @param driftSd the SD of the error that persists in a real index
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record LearnedDynamics(
    double[] processSd,
    double[] persistence,
    double[] fmsy,
    double[] pressure,
    double[] catchError,
    double[] start,
    double driftSd) {
  /** The mean shape of the production curve that Thorson et al. (2012) found across stocks. */
  static final double USUAL_SHAPE = 1.478;

  static final int PACE_TERMS = 5;
  static final double USUAL_PROCESS_SD = 0.1;

  /** What tells a fast and variable stock from a slow one, each about zero for a usual stock. */
  static double[] pace(StockYear year) {
    return new double[] {
      1,
      centred(year, Input.RESILIENCE, 1.5),
      centred(year, Input.BODY_LENGTH, 4.3),
      centred(year, Input.VOLATILITY, -1.5),
      centred(year, Input.VOLATILITY_10, -1.5)
    };
  }

  private static double centred(StockYear year, Input input, double usual) {
    double value = year.inputs()[input.position()];
    return Double.isNaN(value) ? 0 : Numbers.clamp(value - usual, -2, 2);
  }

  /** The stock's dynamics, held within what a stock could have whatever a model file says. */
  StockDynamics of(StockYear year, double shape) {
    double speed = Numbers.clamp(Numbers.dot(processSd, pace(year)), -2, 2);
    return new StockDynamics(
        Numbers.clamp(StrictMath.exp(fmsy[0] + fmsy[1] * speed), 0.01, 0.3),
        Numbers.clamp(shape, 0.6, 3),
        new Autoregression(
            USUAL_PROCESS_SD * StrictMath.exp(speed),
            Numbers.clamp(persistence[0] + persistence[1] * speed, 0, 0.85)),
        new Autoregression(
            Numbers.clamp(catchError[0], 0.05, 1), Numbers.clamp(catchError[1], 0, 0.95)),
        Numbers.clamp(pressure[0], 0, 0.5),
        Numbers.clamp(pressure[1], 0.05, 1),
        Numbers.clamp(start[0] + start[1] * year.shape().opening(), -1, 1),
        Numbers.clamp(start[2], 0.1, 2),
        Numbers.clamp(driftSd, 0.05, 1));
  }

  void write(ModelText.Out out) {
    out.line("dynamics process sd", processSd);
    out.line("dynamics process persistence", persistence);
    out.line("dynamics fmsy", fmsy);
    out.line("dynamics pressure", pressure);
    out.line("dynamics catch error", catchError);
    out.line("dynamics start", start);
    out.line("dynamics index drift", driftSd);
  }

  static LearnedDynamics read(ModelText.In in) {
    return new LearnedDynamics(
        in.numbers("dynamics process sd", PACE_TERMS),
        in.numbers("dynamics process persistence", 2),
        in.numbers("dynamics fmsy", 2),
        in.numbers("dynamics pressure", 2),
        in.numbers("dynamics catch error", 2),
        in.numbers("dynamics start", 3),
        in.positive("dynamics index drift"));
  }
}
