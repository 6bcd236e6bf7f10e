package io.catchflow.models.stock;

import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * FishBase's resilience classes, lowest first, each with its range of the growth rate r per year.
 *
 * <p>FAO Circular 1086, Table 4. The table prints 0.1 as medium's lower bound; its authors'
 * software uses 0.2, and so do we.
 */
public enum Resilience {
  VERY_LOW(0.015, 0.1),
  LOW(0.05, 0.5),
  MEDIUM(0.2, 1.0),
  HIGH(0.6, 1.5);

  private final double minRate;
  private final double maxRate;

  Resilience(double minRate, double maxRate) {
    this.minRate = minRate;
    this.maxRate = maxRate;
  }

  public Range growthRate() {
    return new Range(minRate, maxRate);
  }

  /** The name as people write it: {@code very low}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /**
   * The lowest class that growth, age at maturity or maximum age points to, if any is known.
   *
   * <p>A value in one of the table's gaps takes the lower class. Without a growth coefficient, the
   * lower end of its range for the asymptotic length stands in: k = exp(0.696 - 0.602 ln Linf).
   */
  public static Optional<Resilience> derive(Traits traits) {
    return Stream.of(
            byGrowth(growthCoefficient(traits)),
            byAge(traits.maturityYears(), 1, 4, 10),
            byAge(traits.maxAgeYears(), 3, 10, 30))
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder());
  }

  private static @Nullable Double growthCoefficient(Traits traits) {
    Double linf = traits.linfCm();
    if (traits.growthK() != null || linf == null) {
      return traits.growthK();
    }
    return StrictMath.exp(0.696 - 0.602 * StrictMath.log(linf));
  }

  private static @Nullable Resilience byGrowth(@Nullable Double k) {
    if (k == null) {
      return null;
    }
    return k < 0.05 ? VERY_LOW : k < 0.16 ? LOW : k < 0.3 ? MEDIUM : HIGH;
  }

  private static @Nullable Resilience byAge(
      @Nullable Double years, double high, double medium, double low) {
    if (years == null) {
      return null;
    }
    return years > low ? VERY_LOW : years > medium ? LOW : years > high ? MEDIUM : HIGH;
  }
}
