package io.catchflow.processors.series;

import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.RecordStatus;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What one reporter says of one year. A stated total stands in for its parts unless both are there,
 * and is never added to them.
 */
final class ReporterYear {
  private static final double MISMATCH_SHARE = 0.01;

  private @Nullable BigDecimal landed;
  private @Nullable BigDecimal discarded;
  private @Nullable BigDecimal total;
  private boolean anyMissing;
  private boolean anyConfidential;

  /** Takes the one landing that stands for its type of catch. */
  void add(Landing landing) {
    Double tonnes = landing.getTonnes();
    if (tonnes == null) {
      anyMissing |= landing.getStatus() == RecordStatus.MISSING;
      anyConfidential |= landing.getStatus() == RecordStatus.CONFIDENTIAL;
    } else if (landing.getType() == CatchType.TOTAL) {
      total = decimal(tonnes);
    } else if (landing.getType() == CatchType.DISCARDED) {
      discarded = decimal(tonnes);
    } else {
      landed = decimal(tonnes);
    }
  }

  /** Most figures are whole, and those need not go through text. */
  private static BigDecimal decimal(double tonnes) {
    return tonnes == (int) tonnes ? BigDecimal.valueOf((int) tonnes) : BigDecimal.valueOf(tonnes);
  }

  /** The sum of those that are there; null if neither is. */
  static @Nullable BigDecimal sum(@Nullable BigDecimal one, @Nullable BigDecimal other) {
    if (one == null) {
      return other;
    }
    return other == null ? one : one.add(other);
  }

  /** Landed plus discarded; null if it gave no figure. */
  @Nullable BigDecimal tonnes() {
    BigDecimal parts = sum(landed, discarded);
    if (total == null || hasBothParts()) {
      return parts;
    }
    return parts == null ? total : total.max(parts);
  }

  @Nullable BigDecimal discards() {
    return discarded;
  }

  /** Its catch, if that is a total whose discards are not stated. */
  @Nullable BigDecimal undivided() {
    return total != null && discarded == null ? tonnes() : null;
  }

  /** Whether it gave a figure for more than its discards. */
  boolean hasLanded() {
    return landed != null || total != null;
  }

  boolean totalMismatch() {
    BigDecimal parts = sum(landed, discarded);
    return total != null
        && parts != null
        && total.subtract(parts).abs().doubleValue() > MISMATCH_SHARE * total.doubleValue();
  }

  boolean isPartlyMissing() {
    return anyMissing && !isWhole();
  }

  boolean isPartlyConfidential() {
    return anyConfidential && !isWhole();
  }

  private boolean isWhole() {
    return total != null || hasBothParts();
  }

  private boolean hasBothParts() {
    return landed != null && discarded != null;
  }
}
