package io.catchflow.models.status;

import java.util.Arrays;

/**
 * Exact order statistics by bucket selection: count the values into equal buckets, then sort only
 * the buckets that hold a wanted rank.
 *
 * <p>A fit summarises two columns of draws for every year. Sorting them, or partitioning them with
 * a quickselect's unpredictable branches, would cost more than the sampling does.
 */
final class OrderStatistics {
  private static final int BUCKETS = 512;

  private OrderStatistics() {}

  /** The values of the given ascending ranks, counted from zero. Leaves {@code values} as it is. */
  static double[] select(double[] values, int[] ranks) {
    double min = values[0];
    double max = values[0];
    for (double value : values) {
      if (value < min) {
        min = value;
      }
      if (value > max) {
        max = value;
      }
    }
    double scale = max > min ? (BUCKETS - 1) / (max - min) : 0;
    int[] counts = new int[BUCKETS];
    for (double value : values) {
      counts[bucket(value, min, scale)]++;
    }

    // next[b] is where bucket b's next value goes among those kept, counted from one; 0 skips it.
    int[] next = new int[BUCKETS];
    int[] positions = new int[ranks.length];
    int keptCount = 0;
    int bucket = 0;
    int below = 0;
    for (int i = 0; i < ranks.length; i++) {
      while (below + counts[bucket] <= ranks[i]) {
        below += counts[bucket++];
      }
      if (next[bucket] == 0) {
        next[bucket] = keptCount + 1;
        keptCount += counts[bucket];
      }
      positions[i] = next[bucket] - 1 + ranks[i] - below;
    }
    double[] kept = new double[keptCount];
    for (double value : values) {
      int b = bucket(value, min, scale);
      if (next[b] != 0) {
        kept[next[b]++ - 1] = value;
      }
    }
    Arrays.sort(kept);
    double[] selected = new double[ranks.length];
    Arrays.setAll(selected, i -> kept[positions[i]]);
    return selected;
  }

  private static int bucket(double value, double min, double scale) {
    return Math.min((int) ((value - min) * scale), BUCKETS - 1);
  }
}
