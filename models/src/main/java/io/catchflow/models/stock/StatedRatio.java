package io.catchflow.models.stock;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * B/Bmsy or F/Fmsy as an assessment gave it.
 *
 * @param value not negative
 * @param low the lower end of its 95% interval, if stated
 * @param high the upper end, if stated
 */
public record StatedRatio(double value, @Nullable Double low, @Nullable Double high) {
  private static final double Z_975 = 1.959964;
  private static final double MAX_LOG_VARIANCE = 25;

  public StatedRatio {
    if (!(value >= 0 && Double.isFinite(value))
        || (low != null && !(low >= 0 && low <= value))
        || (high != null && !(high >= value && Double.isFinite(high)))) {
      throw new IllegalArgumentException(
          "not a ratio within its bounds: %s, from %s to %s".formatted(value, low, high));
    }
  }

  /** The ratio with the bounds of a lognormal error, or with none if {@code cv} is null. */
  @ApiStatus.Internal
  public static StatedRatio of(double value, @Nullable Double cv) {
    if (cv == null) {
      return new StatedRatio(value, null, null);
    }
    double sd = Math.sqrt(Math.min(StrictMath.log1p(cv * cv), MAX_LOG_VARIANCE));
    double factor = StrictMath.exp(Z_975 * sd);
    return new StatedRatio(value, value / factor, value * factor);
  }
}
