package io.catchflow.models.likelihood;

import io.catchflow.models.status.Summary;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The uncertainty of one quantity, on the scale on which it was worked out. */
interface Spread {
  /** The value below which the quantity lies with the given probability. */
  double quantile(double level);

  /** The probability that the quantity is under the value. */
  double below(double value);

  /** The spread of equally weighted draws, with the quantiles of {@link Summary#of}. */
  static Spread of(double[] draws) {
    double[] sorted = draws.clone();
    Arrays.sort(sorted);
    return new Spread() {
      @Override
      public double quantile(double level) {
        return sorted[(int) (level * sorted.length)];
      }

      @Override
      public double below(double value) {
        return (double) Arrays.stream(sorted).filter(draw -> draw < value).count() / sorted.length;
      }
    };
  }

  /**
   * The summary with a point estimate as its median and mean. A quantile that lies on the wrong
   * side of the point moves to it.
   *
   * @param toResult from this spread's scale to the point's; never decreasing
   */
  default Summary around(double point, DoubleUnaryOperator toResult) {
    return new Summary(
        Math.min(point, toResult.applyAsDouble(quantile(0.025))),
        Math.min(point, toResult.applyAsDouble(quantile(0.25))),
        point,
        Math.max(point, toResult.applyAsDouble(quantile(0.75))),
        Math.max(point, toResult.applyAsDouble(quantile(0.975))),
        point);
  }
}
