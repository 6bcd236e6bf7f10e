package io.catchflow.models.status;

/** Five quantiles and the mean of a distribution: finite, and in order. */
public record Summary(double q025, double q25, double q50, double q75, double q975, double mean) {
  private static final double[] LEVELS = {0.025, 0.25, 0.5, 0.75, 0.975};

  public Summary {
    boolean ordered = q025 <= q25 && q25 <= q50 && q50 <= q75 && q75 <= q975;
    if (!ordered || !Double.isFinite(q025) || !Double.isFinite(q975) || !Double.isFinite(mean)) {
      throw new IllegalArgumentException(
          "not a distribution: quantiles %s, %s, %s, %s, %s and mean %s"
              .formatted(q025, q25, q50, q75, q975, mean));
    }
  }

  /**
   * Summarises equally weighted draws. The quantile at level p is the draw of rank floor(p n),
   * counted from zero.
   */
  public static Summary of(double[] draws) {
    double sum = 0;
    for (double draw : draws) {
      sum += draw;
    }
    int[] ranks = new int[LEVELS.length];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = (int) (LEVELS[i] * draws.length);
    }
    double[] q = OrderStatistics.select(draws, ranks);
    return new Summary(q[0], q[1], q[2], q[3], q[4], sum / draws.length);
  }

  /** The summary of the same quantity times a factor that is not negative. */
  public Summary times(double factor) {
    return new Summary(
        q025 * factor, q25 * factor, q50 * factor, q75 * factor, q975 * factor, mean * factor);
  }
}
