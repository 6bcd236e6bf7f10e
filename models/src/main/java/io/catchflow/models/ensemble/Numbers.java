package io.catchflow.models.ensemble;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on rows and weighted samples. */
final class Numbers {
  /** A normal error's SD over its median size. */
  static final double SDS_IN_MEDIAN = 1.4826;

  private Numbers() {}

  static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double[] each(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }

  static double mean(double[] values, double[] weights) {
    return dot(values, weights) / Arrays.stream(weights).sum();
  }

  /** For each ascending level, the least value at which the weights so far reach that share. */
  static double[] quantiles(double[] values, double[] weights, double... levels) {
    int[] order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double total = Arrays.stream(weights).sum();
    double[] quantiles = new double[levels.length];
    int at = 0;
    double passed = weights[order[0]];
    for (int k = 0; k < levels.length; k++) {
      while (passed < levels[k] * total && at < order.length - 1) {
        passed += weights[order[++at]];
      }
      quantiles[k] = values[order[at]];
    }
    return quantiles;
  }
}
