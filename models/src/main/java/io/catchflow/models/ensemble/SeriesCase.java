package io.catchflow.models.ensemble;

import io.catchflow.models.sampling.PortableMath;

/**
 * What the {@link SeriesModel} reads of a stock in one year.
 *
 * <p>Stored models hold coefficients for these terms, in this order. Each of the series' terms
 * comes with its products by the series' span and age, so one regression serves them all.
 *
 * @param catchOnly the forecast from catch alone, without members
 */
record SeriesCase(Abundance abundance, StockYear year, Forecast catchOnly) {
  static final int TERMS = 27;
  static final int DIFFICULTY_TERMS = 6;

  /** Spans and ages are measured against these, in years. They only centre and scale the terms. */
  private static final double SPAN = 20;

  private static final double AGE = 8;
  private static final double LONGEST_SPAN = 70;

  /** The years from the series' last value to this one. */
  int age() {
    return year.shape().year - abundance.to;
  }

  /** The latest ln B less the mean over the series' years. */
  double level() {
    return latest() - abundance.values().average().orElseThrow();
  }

  /** The latest ln B less the highest. */
  double fromPeak() {
    return Math.min(0, latest() - abundance.values().max().orElseThrow());
  }

  double[] terms() {
    CatchShape catches = year.shape();
    int now = catches.year;
    double prior = Numbers.clamp(catchOnly.median, -2, 1.5);
    double length = length();
    double stale = stale();
    double fresh = 1 - stale;
    double level = Numbers.clamp(level(), -4, 2);
    double peak = Math.max(fromPeak(), -6);
    double trough = Numbers.clamp(latest() - abundance.values().min().orElseThrow(), 0, 3);
    double during = CatchShape.log(catches.between(abundance.from, abundance.to));
    double relativeCatch = known(CatchShape.log(catches.recent(2)) - during);
    double catchSince =
        known(
            CatchShape.log(catches.recent(2))
                - CatchShape.log(catches.between(abundance.to - 1, abundance.to)));
    return new double[] {
      1,
      length,
      stale,
      prior,
      prior * length,
      prior * stale,
      level,
      level * length,
      level * stale,
      Math.min(level, 0) * fresh,
      peak,
      peak * length,
      peak * stale,
      trough,
      trough * length,
      trough * stale,
      change(abundance.span()) * fresh,
      change(2),
      change(5),
      change(10),
      volatility(),
      relativeCatch,
      relativeCatch * length,
      relativeCatch * stale,
      known(during + 1),
      catchSince,
      known(CatchShape.log(catches.between(now - 2, now)) + 1) * fresh
    };
  }

  /** What the size of the error depends on, given the regression's value. */
  double[] difficulty(double value) {
    return new double[] {
      1,
      Numbers.clamp(value, -2, 1),
      length(),
      stale(),
      volatility(),
      Math.min(abundance.noiseSd, 1.5)
    };
  }

  private double latest() {
    return abundance.at(year.shape().year);
  }

  private double change(int years) {
    return Numbers.clamp(latest() - abundance.at(abundance.to - years), -3, 3);
  }

  private double length() {
    return PortableMath.log(
        Numbers.clamp(abundance.span(), Abundance.MIN_VALUES, LONGEST_SPAN) / SPAN);
  }

  /** From 0 for a series that runs to this year, towards 1. */
  private double stale() {
    return 1 - PortableMath.exp(-age() / AGE);
  }

  private double volatility() {
    return PortableMath.log(abundance.stepSd / 0.12);
  }

  private static double known(double logRatio) {
    return Double.isNaN(logRatio) ? 0 : Numbers.clamp(logRatio, -3, 2);
  }
}
