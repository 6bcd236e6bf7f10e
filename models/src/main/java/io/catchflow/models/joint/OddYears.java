package io.catchflow.models.joint;

/** Keeps a single odd year, such as a zero for a lost report, from being read as a trend. */
public final class OddYears {
  private OddYears() {}

  /**
   * A copy in which no value lies further than the factor beyond both of its neighbours. The first
   * and the last stay as they are.
   */
  public static double[] tempered(double[] values, double factor) {
    double[] tempered = values.clone();
    for (int t = 1; t < values.length - 1; t++) {
      double low = Math.min(values[t - 1], values[t + 1]) / factor;
      double high = Math.max(values[t - 1], values[t + 1]) * factor;
      // A catch between two zeros is all that is known of those years.
      tempered[t] = high == 0 ? values[t] : Math.max(low, Math.min(high, values[t]));
    }
    return tempered;
  }
}
