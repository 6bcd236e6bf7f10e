package io.catchflow.processors.records;

import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.StockAssessment;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A ratio as an assessment states it: the median, and the ends of a 95% interval. Between them each
 * half is lognormal. A missing bound mirrors the other, and without both the ratio is a point.
 */
record SplitLognormal(double value, double low, double high) {
  static final NormalDistribution NORMAL = new NormalDistribution(0, 1);
  static final double Z_975 = NORMAL.inverseCumulativeProbability(0.975);

  /** A lower bound of zero has no logarithm. It counts as this part of the value. */
  private static final double LEAST_SHARE = 0.01;

  static @Nullable SplitLognormal biomass(StockAssessment stated) {
    return of(stated.getBbmsy(), stated.getBbmsyLow(), stated.getBbmsyHigh());
  }

  static @Nullable SplitLognormal pressure(StockAssessment stated) {
    return of(stated.getFfmsy(), stated.getFfmsyLow(), stated.getFfmsyHigh());
  }

  static @Nullable SplitLognormal of(
      @Nullable Double value, @Nullable Double low, @Nullable Double high) {
    if (value == null) {
      return null;
    }
    return new SplitLognormal(
        value,
        low != null ? low : mirrored(value, high),
        high != null ? high : mirrored(value, low));
  }

  private static double mirrored(double value, @Nullable Double bound) {
    return bound == null || value == 0
        ? value
        : value * value / Math.max(bound, LEAST_SHARE * value);
  }

  boolean hasBounds() {
    return low < high;
  }

  private double sdBelow() {
    return value == 0 ? 0 : StrictMath.log(value / Math.max(low, LEAST_SHARE * value)) / Z_975;
  }

  private double sdAbove() {
    return value == 0 ? 0 : StrictMath.log(high / value) / Z_975;
  }

  /** The probability that the ratio is under a limit above zero. */
  double below(double limit) {
    double sd = limit < value ? sdBelow() : sdAbove();
    if (sd == 0) {
      return limit > value ? 1 : 0;
    }
    return NORMAL.cumulativeProbability(StrictMath.log(limit / value) / sd);
  }

  Quantiles quantiles() {
    double quartile = NORMAL.inverseCumulativeProbability(0.75);
    double below = sdBelow();
    double above = sdAbove();
    double mean =
        StrictMath.exp(below * below / 2) * NORMAL.cumulativeProbability(-below)
            + StrictMath.exp(above * above / 2) * NORMAL.cumulativeProbability(above);
    return new Quantiles(
        low,
        value * StrictMath.exp(-quartile * below),
        value,
        value * StrictMath.exp(quartile * above),
        high,
        value * mean);
  }
}
