package io.catchflow.models.ecosystem;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * An area in a year for which its primary production is known.
 *
 * @param id used only to give each area its own random numbers
 * @param ecotype chooses the food web; empty for the general one
 * @param carbonGM2 primary production, in grams of carbon per square metre
 * @param microShare microplankton's share of that, from 0 to 1
 * @param cv the coefficient of variation of primary production
 * @param typical whether production is a long-term mean, whose error is the same in every year
 * @param caught with its discards; null if there is no catch to set against this production
 * @param msy that of the stocks whose catch this is; null if it is not to be compared
 */
public record Sea(
    String id,
    String ecotype,
    double areaKm2,
    double carbonGM2,
    double microShare,
    double cv,
    boolean typical,
    @Nullable CatchSums caught,
    @Nullable MsySums msy) {
  /** For an area that states none: about the mean of the Circular's table 13. */
  public static final double ASSUMED_MICRO_SHARE = 0.21;

  /** For an area that states none: the world's, after Kelleher (2005). */
  public static final double ASSUMED_DISCARD_RATE = 0.08;

  private static final int MIN_REFERENCE_YEARS = 3;

  public Sea {
    if (!(areaKm2 >= 0 && carbonGM2 >= 0 && microShare >= 0 && microShare <= 1 && cv >= 0)) {
      throw new IllegalArgumentException(
          "not a sea: %s km2, %s g/m2, share %s and cv %s"
              .formatted(areaKm2, carbonGM2, microShare, cv));
    }
  }

  /** A measured year, without its stocks' MSY. */
  public Sea(
      String id,
      String ecotype,
      double areaKm2,
      double carbonGM2,
      double microShare,
      double cv,
      @Nullable CatchSums caught) {
    this(id, ecotype, areaKm2, carbonGM2, microShare, cv, false, caught, null);
  }

  /** The sample CV of annual totals; empty for under three, or if all are zero. */
  public static OptionalDouble interannualCv(List<Double> totals) {
    double mean = totals.stream().mapToDouble(total -> total).average().orElse(0);
    if (totals.size() < MIN_REFERENCE_YEARS || mean == 0) {
      return OptionalDouble.empty();
    }
    double squares = totals.stream().mapToDouble(total -> (total - mean) * (total - mean)).sum();
    return OptionalDouble.of(Math.sqrt(squares / (totals.size() - 1)) / mean);
  }

  /** A gram on a square metre is a tonne on a square kilometre. */
  double carbonTonnes() {
    return carbonGM2 * areaKm2;
  }
}
