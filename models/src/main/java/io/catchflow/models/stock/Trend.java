package io.catchflow.models.stock;

import org.jetbrains.annotations.ApiStatus;

/**
 * Summaries of a run of consecutive years. A run is from {@code from} up to {@code to}, without it.
 */
@ApiStatus.Internal
public final class Trend {
  private Trend() {}

  /** The mean of the part of the run that lies within the series; NaN if none does. */
  public static double mean(double[] values, int from, int to) {
    int first = Math.max(from, 0);
    int end = Math.min(to, values.length);
    double sum = 0;
    for (int t = first; t < end; t++) {
      sum += values[t];
    }
    return end > first ? sum / (end - first) : Double.NaN;
  }

  /**
   * The least-squares slope, per year, of the run from the series' start at the earliest; NaN for
   * one year.
   */
  public static double slope(double[] values, int from, int to) {
    int first = Math.max(from, 0);
    double middle = (first + to - 1) / 2.0;
    double products = 0;
    double squares = 0;
    for (int t = first; t < to; t++) {
      products += (t - middle) * values[t];
      squares += (t - middle) * (t - middle);
    }
    return products / squares;
  }

  /** The first position of the largest value. */
  public static int peak(double[] values) {
    int peak = 0;
    for (int t = 1; t < values.length; t++) {
      peak = values[t] > values[peak] ? t : peak;
    }
    return peak;
  }
}
