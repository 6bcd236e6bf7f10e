package io.catchflow.models.joint;

/**
 * A stationary normal error that keeps a share of itself from one year to the next.
 *
 * @param sd of the error itself
 * @param persistence its autocorrelation at one year, under 1 in size
 */
public record Autoregression(double sd, double persistence) {
  /** The SD of what is new each year. */
  double innovationSd() {
    return sd * Math.sqrt(1 - persistence * persistence);
  }

  Autoregression times(double factor) {
    return new Autoregression(sd * factor, persistence);
  }

  /** Next year's error, from this year's and a standard normal number. */
  double next(double error, double normal) {
    return persistence * error + innovationSd() * normal;
  }
}
