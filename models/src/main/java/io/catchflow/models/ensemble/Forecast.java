package io.catchflow.models.ensemble;

import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import java.util.Arrays;

/**
 * A distribution of ln(B/Bmsy): its median, and how far from it lie its quantiles at {@link
 * #LEVELS}.
 *
 * <p>Between and beyond those levels the quantile is linear in logit(p), so the tails are
 * exponential.
 */
final class Forecast {
  static final double[] LEVELS = {0.025, 0.05, 0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.9, 0.95, 0.975};
  static final int MIDDLE = 5;

  private static final int LAST = LEVELS.length - 1;
  private static final double[] LOGITS = Arrays.stream(LEVELS).map(Forecast::logit).toArray();

  /** The middles of 40 equally likely slices, over which the mean is taken. */
  private static final double[] SLICES = Numbers.each(40, i -> logit((i + 0.5) / 40));

  /** Keeps quantiles apart, so that the distribution function has no step. */
  private static final double LEAST_STEP = 1e-9;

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

  double offset(int level) {
    return offsets[level];
  }

  /** The width of the 95% interval. */
  double width() {
    return offsets[LAST] - offsets[0];
  }

  /** The SD of the normal distribution with the same quartiles. */
  double sd() {
    return (offsets[MIDDLE + 2] - offsets[MIDDLE - 2]) / 1.349;
  }

  Forecast moved(double shift, double stretch) {
    return new Forecast(median + shift, Numbers.each(LEVELS.length, k -> offsets[k] * stretch));
  }

  /** The forecast whose every quantile lies the given share of the way from this to the other's. */
  Forecast towards(Forecast other, double share) {
    return new Forecast(
        median + share * (other.median - median),
        Numbers.each(LEVELS.length, k -> offsets[k] + share * (other.offsets[k] - offsets[k])));
  }

  /** The probability that B/Bmsy is under the value. */
  double below(double bbmsy) {
    return 1 / (1 + StrictMath.exp(-interpolate(offsets, LOGITS, StrictMath.log(bbmsy) - median)));
  }

  YearStatus status(int year, ClassLimits limits) {
    double sum = 0;
    for (double slice : SLICES) {
      sum += bbmsy(interpolate(LOGITS, offsets, slice));
    }
    Summary summary =
        new Summary(
            bbmsy(offsets[0]),
            bbmsy(offsets[MIDDLE - 2]),
            bbmsy(0),
            bbmsy(offsets[MIDDLE + 2]),
            bbmsy(offsets[LAST]),
            sum / SLICES.length);
    return new YearStatus(year, summary, null, limits.probabilities(this::below));
  }

  private double bbmsy(double offset) {
    return StrictMath.exp(Numbers.clamp(median + offset, -MAX_LOG, MAX_LOG));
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
