package io.catchflow.models.validation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Methods set against each other by one error each. NaN is a method that failed. */
public final class Ranking {
  private final double[] sizes;
  private final DoubleSummaryStatistics range;

  public Ranking(double... errors) {
    sizes = Arrays.stream(errors).map(Math::abs).toArray();
    range = Arrays.stream(sizes).filter(size -> !Double.isNaN(size)).summaryStatistics();
  }

  /** The position of the first method whose error is nearest zero; empty if all failed. */
  public OptionalInt best() {
    return IntStream.range(0, sizes.length).filter(m -> sizes[m] == range.getMin()).findFirst();
  }

  /**
   * 1 - (|x| - min |x|) / max |x|: one for the best method, and NaN for one that failed.
   *
   * <p>FAO Circular 1086, equation 22.
   */
  public double relativeRank(int method) {
    double excess = sizes[method] - range.getMin();
    return excess == 0 ? 1 : 1 - excess / range.getMax();
  }
}
