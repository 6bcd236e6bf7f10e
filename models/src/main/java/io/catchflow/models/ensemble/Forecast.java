package io.catchflow.models.ensemble;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.status.Summary;
import java.util.Arrays;

/**
 * A distribution of a logarithm: its median, and how far from it lie its quantiles at {@link
 * #LEVELS}.
 *
 * <p>Between and beyond those levels the quantile is linear in logit(p), so the tails are
 * exponential.
 */
final class Forecast implements Marginal {
  static final double[] LEVELS = {0.025, 0.05, 0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.9, 0.95, 0.975};
  static final int MIDDLE = 5;

  private static final int LAST = LEVELS.length - 1;
  static final double[] LOGITS = Arrays.stream(LEVELS).map(Forecast::logit).toArray();

  /** The middles of 40 equally likely slices, over which the mean is taken. */
  private static final double[] SLICES = Numbers.each(40, i -> logit((i + 0.5) / 40));

  /** Keeps quantiles apart, so that the distribution function has no step. */
  private static final double LEAST_STEP = 1e-9;

  /** Keeps a quantile of a class inside that class, after rounding. */
  private static final double EDGE = 1e-6;

  /** Keeps every quantile finite and above zero, whatever a model file holds. */
  private static final double MAX_LOG = 100;

  final double median;
  private final double[] offsets;

  /** Takes over {@code offsets}, which ascend and are zero at {@link #MIDDLE}. */
  Forecast(double median, double[] offsets) {
    this.median = median;
    this.offsets = offsets;
    for (int k = 1; k <= MIDDLE; k++) {
      offsets[MIDDLE + k] = Math.max(offsets[MIDDLE + k], offsets[MIDDLE + k - 1] + LEAST_STEP);
      offsets[MIDDLE - k] = Math.min(offsets[MIDDLE - k], offsets[MIDDLE - k + 1] - LEAST_STEP);
    }
  }

  /** The width of the 95% interval. */
  double width() {
    return offsets[LAST] - offsets[0];
  }

  Forecast moved(double shift, double stretch) {
    return new Forecast(median + shift, Numbers.each(LEVELS.length, k -> offsets[k] * stretch));
  }

  /** The same distribution, given that the logarithm lies between the limits. */
  Forecast within(double low, double high) {
    // The levels are counted from the nearer tail, where they keep their digits.
    double side = low > median ? -1 : 1;
    double from = logistic(side * logitBelow(low));
    double to = logistic(side * logitBelow(high));
    double[] logs =
        Numbers.each(
            LEVELS.length,
            k -> {
              double level = Math.max(from + LEVELS[k] * (to - from), Double.MIN_NORMAL);
              double log = median + interpolate(LOGITS, offsets, side * logit(level));
              return Numbers.clamp(log, low + EDGE, high - EDGE);
            });
    return new Forecast(logs[MIDDLE], Numbers.each(logs.length, k -> logs[k] - logs[MIDDLE]));
  }

  @Override
  public double at(double normal) {
    return normal == 0
        ? value(0)
        : value(interpolate(LOGITS, offsets, logit(StatedSpread.normalBelow(normal))));
  }

  @Override
  public double below(double limit) {
    return logistic(logitBelow(StrictMath.log(limit)));
  }

  @Override
  public Summary summary() {
    double sum = 0;
    for (double slice : SLICES) {
      sum += value(interpolate(LOGITS, offsets, slice));
    }
    return new Summary(
        value(offsets[0]),
        value(offsets[MIDDLE - 2]),
        value(0),
        value(offsets[MIDDLE + 2]),
        value(offsets[LAST]),
        sum / SLICES.length);
  }

  private double logitBelow(double log) {
    return interpolate(offsets, LOGITS, log - median);
  }

  private double value(double offset) {
    return PortableMath.exp(Numbers.clamp(median + offset, -MAX_LOG, MAX_LOG));
  }

  private static double logistic(double logit) {
    return 1 / (1 + StrictMath.exp(-logit));
  }

  private static double interpolate(double[] xs, double[] ys, double x) {
    int k = 1;
    while (k < LAST && xs[k] < x) {
      k++;
    }
    return ys[k - 1] + (ys[k] - ys[k - 1]) * (x - xs[k - 1]) / (xs[k] - xs[k - 1]);
  }

  private static double logit(double p) {
    return StrictMath.log(p / (1 - p));
  }
}
