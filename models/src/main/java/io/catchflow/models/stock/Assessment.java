package io.catchflow.models.stock;

import org.jspecify.annotations.Nullable;

/**
 * A stock's B/Bmsy at the start of a year, as an assessment gave it.
 *
 * @param cv its coefficient of variation, if stated
 */
public record Assessment(int year, double bbmsy, @Nullable Double cv) {
  public Assessment {
    if (!(bbmsy > 0 && Double.isFinite(bbmsy))
        || (cv != null && !(cv >= 0 && Double.isFinite(cv)))) {
      throw new IllegalArgumentException(
          "the assessment of %s has B/Bmsy %s and cv %s".formatted(year, bbmsy, cv));
    }
  }
}
