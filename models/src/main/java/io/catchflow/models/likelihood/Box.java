package io.catchflow.models.likelihood;

import io.catchflow.models.stock.Range;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The limits of a search. A coordinate whose limits are equal is held fixed. */
final class Box {
  private static final double ON_BOUND = 1e-3;

  private final double[] lower;
  private final double[] upper;

  Box(double[] lower, double[] upper) {
    this.lower = lower.clone();
    this.upper = upper.clone();
  }

  static Box of(List<Range> ranges) {
    return new Box(
        ranges.stream().mapToDouble(Range::min).toArray(),
        ranges.stream().mapToDouble(Range::max).toArray());
  }

  /** The logarithms of a range above zero. */
  static Range logs(Range range) {
    return new Range(StrictMath.log(range.min()), StrictMath.log(range.max()));
  }

  int dimension() {
    return lower.length;
  }

  double lower(int i) {
    return lower[i];
  }

  double upper(int i) {
    return upper[i];
  }

  Box fixing(int i, double value) {
    return new Box(Objective.with(lower, i, value), Objective.with(upper, i, value));
  }

  double[] clamp(double[] x) {
    double[] inside = new double[x.length];
    Arrays.setAll(inside, i -> Math.max(lower[i], Math.min(upper[i], x[i])));
    return inside;
  }

  /** The coordinates that may move downhill from a position with this gradient. */
  int[] free(double[] x, double[] gradient) {
    int[] free = new int[x.length];
    int count = 0;
    for (int i = 0; i < x.length; i++) {
      if (gradient[i] > 0 ? x[i] > lower[i] : x[i] < upper[i] && lower[i] < upper[i]) {
        free[count++] = i;
      }
    }
    return Arrays.copyOf(free, count);
  }

  /** The coordinates that are not fixed, and lie on a limit. */
  List<Integer> touched(double[] x) {
    return IntStream.range(0, x.length)
        .filter(i -> lower[i] < upper[i])
        .filter(i -> Math.min(x[i] - lower[i], upper[i] - x[i]) < ON_BOUND)
        .boxed()
        .toList();
  }
}
