package io.catchflow.models.ensemble;

import io.catchflow.models.joint.FishingHistory;
import io.catchflow.models.joint.OddYears;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Trend;
import java.util.Arrays;

/** A catch series as it stood at the end of one year, in units of its largest catch until then. */
final class CatchShape {
  /** Added before a logarithm, so that a zero is a low catch and not an infinitely low one. */
  private static final double FLOOR = 0.01;

  private static final double DEVELOPED = 0.15;

  final int year;
  final int length;
  final double maxTonnes;

  /** The position of the largest catch. */
  final int peak;

  /** The position of the first catch above 15% of the largest. */
  final int developed;

  private final double[] scaled;
  private final double[] logs;

  /**
   * Cuts the series off after {@code year}, which lies within it.
   *
   * @param tempered whether to pull {@link OddYears} in towards their neighbours
   */
  CatchShape(CatchSeries catches, int year, boolean tempered) {
    this.year = year;
    length = year - catches.firstYear() + 1;
    double[] tonnes = Numbers.each(length, catches::tonnes);
    scaled = tempered ? OddYears.tempered(tonnes, FishingHistory.ODD_FACTOR) : tonnes;
    peak = Trend.peak(scaled);
    maxTonnes = scaled[peak];
    Arrays.setAll(scaled, t -> scaled[t] / maxTonnes);
    logs = new double[length];
    Arrays.setAll(logs, t -> log(scaled[t]));
    int first = 0;
    while (scaled[first] <= DEVELOPED) {
      first++;
    }
    developed = first;
  }

  static double log(double scaledCatch) {
    return StrictMath.log(scaledCatch + FLOOR);
  }

  /** The log of the mean catch of the first three years. */
  double opening() {
    return log(Trend.mean(scaled, 0, 3));
  }

  double logMeanTonnes() {
    return StrictMath.log(maxTonnes * recent(length));
  }

  /** The mean catch of the last few years. */
  double recent(int years) {
    return Trend.mean(scaled, length - years, length);
  }

  /** The mean catch from one calendar year to another, both included; NaN outside the series. */
  double between(int firstYear, int lastYear) {
    return Trend.mean(scaled, firstYear - year + length - 1, lastYear - year + length);
  }

  /** The slope of log catch over the last few years. */
  double slope(int years) {
    return Trend.slope(logs, length - years, length);
  }

  /** The log of the mean absolute step in log catch, over the last few steps. */
  double volatility(int steps) {
    int first = Math.max(1, length - steps);
    double sum = 0;
    for (int t = first; t < length; t++) {
      sum += Math.abs(logs[t] - logs[t - 1]);
    }
    return StrictMath.log(sum / (length - first) + 2 * FLOOR);
  }

  /** The lowest log catch since the peak. */
  double trough() {
    double lowest = logs[peak];
    for (int t = peak; t < length; t++) {
      lowest = Math.min(lowest, logs[t]);
    }
    return lowest;
  }

  /** The highest mean catch of so many years in a row. */
  double bestRun(int years) {
    double best = recent(years);
    for (int t = 0; t + years < length; t++) {
      best = Math.max(best, Trend.mean(scaled, t, t + years));
    }
    return best;
  }

  /** The highest log catch of the last few years. */
  double recentPeak(int years) {
    return Arrays.stream(logs, Math.max(0, length - years), length).max().orElseThrow();
  }

  /** The autocorrelation at a lag of one year; NaN for a flat series. */
  double autocorrelation() {
    double mean = recent(length);
    double products = 0;
    double squares = 0;
    for (int t = 0; t < length; t++) {
      squares += (scaled[t] - mean) * (scaled[t] - mean);
      products += t == 0 ? 0 : (scaled[t] - mean) * (scaled[t - 1] - mean);
    }
    return products / squares;
  }

  /**
   * The dent that earlier catches leave in a stock that makes good the given share of it each year:
   * their exponentially weighted mean.
   */
  double dent(double recovery) {
    double dent = 0;
    for (int t = 0; t < length - 1; t++) {
      dent += recovery * (scaled[t] - dent);
    }
    return dent;
  }

  /** The present {@link #dent} over the deepest so far. */
  double relativeDent(double recovery) {
    double dent = 0;
    double deepest = 0;
    for (int t = 0; t < length - 1; t++) {
      dent += recovery * (scaled[t] - dent);
      deepest = Math.max(deepest, dent);
    }
    return dent / deepest;
  }
}
