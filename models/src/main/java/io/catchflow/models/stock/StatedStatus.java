package io.catchflow.models.stock;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * What one assessment says of one year. Any part may be absent.
 *
 * @param issue the order in which a stock's assessments were issued, from zero. Where two state the
 *     same thing of one year, the higher supersedes the lower, and any supersedes a plain {@link
 *     Assessment}.
 * @param bbmsy at the start of the year, above zero
 * @param faoClass read only where there is no {@code bbmsy}
 */
public record StatedStatus(
    int year,
    int issue,
    @Nullable StatedRatio bbmsy,
    @Nullable StatedRatio ffmsy,
    @Nullable FaoClass faoClass,
    @Nullable Double msyTonnes,
    @Nullable Double bmsyTonnes) {
  public StatedStatus {
    if ((bbmsy != null && bbmsy.value() == 0) || !isTonnage(msyTonnes) || !isTonnage(bmsyTonnes)) {
      throw new IllegalArgumentException(
          "the assessment of %s needs a B/Bmsy, MSY and Bmsy above zero, but has %s, %s and %s"
              .formatted(year, bbmsy, msyTonnes, bmsyTonnes));
    }
  }

  /** A statement of F/Fmsy alone. */
  @ApiStatus.Internal
  public static StatedStatus ofFfmsy(int year, int issue, StatedRatio ffmsy) {
    return new StatedStatus(year, issue, null, ffmsy, null, null, null);
  }

  private static boolean isTonnage(@Nullable Double tonnes) {
    return tonnes == null || (tonnes > 0 && Double.isFinite(tonnes));
  }
}
