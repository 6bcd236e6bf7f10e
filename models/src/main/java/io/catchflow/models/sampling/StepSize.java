package io.catchflow.models.sampling;

/**
 * Tunes the leapfrog step towards a mean acceptance rate by dual averaging.
 *
 * <p>Hoffman and Gelman (2014), section 3.2, with their constants.
 */
final class StepSize {
  private static final double GAMMA = 0.05;
  private static final double T0 = 10;
  private static final double KAPPA = 0.75;

  private final double targetAcceptance;
  private final double logFirst;
  private double logCurrent;
  private double logAverage;
  private double shortfall;
  private int updates;

  StepSize(double first, double targetAcceptance) {
    this.targetAcceptance = targetAcceptance;
    this.logFirst = StrictMath.log(first);
    this.logCurrent = logFirst;
    this.logAverage = logFirst;
  }

  void update(double acceptance) {
    updates++;
    shortfall += (targetAcceptance - acceptance - shortfall) / (updates + T0);
    logCurrent = logFirst - Math.sqrt(updates) / GAMMA * shortfall;
    logAverage += (logCurrent - logAverage) * StrictMath.pow(updates, -KAPPA);
  }

  /** The step to try next while tuning. */
  double current() {
    return StrictMath.exp(logCurrent);
  }

  /** The step to keep. */
  double settled() {
    return StrictMath.exp(logAverage);
  }
}
