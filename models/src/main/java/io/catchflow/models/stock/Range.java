package io.catchflow.models.stock;

import org.jetbrains.annotations.ApiStatus;

/** A closed interval of finite numbers, with {@code min < max}. */
public record Range(double min, double max) {
  public Range {
    if (!(min < max) || !Double.isFinite(min) || !Double.isFinite(max)) {
      throw new IllegalArgumentException("not a range: " + min + " to " + max);
    }
  }

  /** The point that lies the given share of the way from {@code min} to {@code max}. */
  @ApiStatus.Internal
  public double at(double share) {
    return min + share * (max - min);
  }

  /** As {@link #at}, on the log scale. Needs {@code min > 0}. */
  @ApiStatus.Internal
  public double atLog(double share) {
    return min * StrictMath.exp(share * StrictMath.log(max / min));
  }

  public double width() {
    return max - min;
  }

  public boolean contains(double value) {
    return value >= min && value <= max;
  }
}
