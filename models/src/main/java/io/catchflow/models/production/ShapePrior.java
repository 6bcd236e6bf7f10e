package io.catchflow.models.production;

/**
 * A normal distribution of ln n, the production curve's shape.
 *
 * @param source where it came from, in plain words
 */
public record ShapePrior(double logMean, double logSd, String source) {
  public ShapePrior {
    if (!(Double.isFinite(logMean + logSd) && logSd > 0)) {
      throw new IllegalArgumentException(
          "ln n cannot have the mean " + logMean + " and the SD " + logSd);
    }
  }

  /** The lognormal with this mean and SD of n itself. */
  static ShapePrior ofMoments(double mean, double sd, String source) {
    double variance = StrictMath.log1p(sd * sd / (mean * mean));
    return new ShapePrior(StrictMath.log(mean) - variance / 2, Math.sqrt(variance), source);
  }
}
