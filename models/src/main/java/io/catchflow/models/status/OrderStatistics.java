package io.catchflow.models.status;

import java.util.Arrays;

/**
 * Exact order statistics by bucket selection: count the values into buckets, then sort only the
 * buckets that hold a wanted rank.
 *
 * <p>A fit summarises two columns of draws for every year. Sorting them, or partitioning them with
 * a quickselect's unpredictable branches, would cost more than the sampling does. A value's bucket
 * comes from its leading bits, so buckets are about equal on a log scale, which suits skewed draws.
 * Their range is a guess from a few values; what lies outside it shares the first or the last.
 */
final class OrderStatistics {
  private static final int VALUES_IN_A_BUCKET = 2;
  private static final int LOOKED_AT = 32;

  private OrderStatistics() {}

  /** The values of the given ascending ranks, counted from zero. Leaves {@code values} as it is. */
  static double[] select(double[] values, int[] ranks) {
    Buckets buckets = Buckets.around(values);
    int[] counts = buckets.count(values);
    // next[b] is where bucket b's next value goes among those kept, counted from one; 0 skips it.
    int[] next = new int[counts.length];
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
    double[] kept = buckets.gather(values, next, keptCount);
    Arrays.sort(kept);
    double[] selected = new double[ranks.length];
    for (int i = 0; i < selected.length; i++) {
      selected[i] = kept[positions[i]];
    }
    return selected;
  }

  /** Rises with a positive value, and is negative for a negative one. */
  private static int leadingBits(double value) {
    return (int) (Double.doubleToRawLongBits(value) >> 34);
  }

  private record Buckets(int from, int shift, int last) {
    static Buckets around(double[] values) {
      int least = Integer.MAX_VALUE;
      int most = 0;
      for (int i = 0; i < values.length; i += 1 + values.length / LOOKED_AT) {
        int bits = leadingBits(values[i]);
        least = Math.min(least, bits > 0 ? bits : least);
        most = Math.max(most, bits);
      }
      int width = Math.max(0, most - least);
      int span = width + width / 2;
      int wanted = 1 + values.length / VALUES_IN_A_BUCKET;
      int shift = Integer.SIZE - Integer.numberOfLeadingZeros(span / wanted);
      return new Buckets(most - width - width / 4, shift, span >> shift);
    }

    private int of(double value) {
      return Math.max(0, Math.min(last, (leadingBits(value) - from) >> shift));
    }

    int[] count(double[] values) {
      int[] counts = new int[last + 1];
      for (double value : values) {
        counts[of(value)]++;
      }
      return counts;
    }

    double[] gather(double[] values, int[] next, int count) {
      double[] kept = new double[count];
      for (double value : values) {
        int bucket = of(value);
        if (next[bucket] != 0) {
          kept[next[bucket]++ - 1] = value;
        }
      }
      return kept;
    }
  }
}
