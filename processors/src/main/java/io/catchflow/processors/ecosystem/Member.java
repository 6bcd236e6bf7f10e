package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.CatchSums;
import io.catchflow.models.ecosystem.Sea;
import io.catchflow.processors.areas.AreaMembers;
import io.catchflow.schemas.Area;
import io.catchflow.schemas.AreaProduction;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.internal.AreaYearInput;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** An area's year, with each value taken from the best source that has it. */
record Member(AreaYearInput input) {
  private static final Area UNDESCRIBED = Area.newBuilder().build();
  private static final AreaProduction UNMEASURED = AreaProduction.newBuilder().build();

  Area area() {
    return Objects.requireNonNullElse(input.getDescription(), UNDESCRIBED);
  }

  AreaProduction production() {
    return Objects.requireNonNullElse(input.getProduction(), UNMEASURED);
  }

  boolean isUnspecified() {
    return input.getArea().equals(AreaMembers.UNSPECIFIED);
  }

  /** In lower case; empty if it has none. */
  String ecotype() {
    return Objects.requireNonNullElse(area().getEcotype(), "").toLowerCase(Locale.ROOT);
  }

  Optional<Double> km2() {
    return Optional.ofNullable(production().getAreaKm2())
        .or(() -> Optional.ofNullable(area().getAreaKm2()));
  }

  Optional<Double> microShare() {
    return Optional.ofNullable(production().getMicroShare())
        .or(() -> Optional.ofNullable(area().getMicroShare()));
  }

  boolean hasCatch() {
    return input.getStocksWithFigure() > 0;
  }

  /** Whether its production is known in tonnes, if only for part of the year. */
  boolean hasTonnes() {
    return production().getCarbonGM2() != null && km2().isPresent();
  }

  boolean hasWholeYear() {
    return hasTonnes() && !production().getPartYear();
  }

  boolean hasBoth() {
    return hasWholeYear() && hasCatch();
  }

  boolean assumesDiscards() {
    return area().getDiscardRate() == null && CatchSums.of(input.getSums()).lacksDiscards();
  }

  CatchSums caught() {
    return CatchSums.of(input.getSums())
        .raised(Objects.requireNonNullElse(area().getDiscardRate(), Sea.ASSUMED_DISCARD_RATE));
  }

  OptionalDouble referenceCv() {
    return Sea.interannualCv(input.getReferenceTotals());
  }

  /** Only for a member that {@link #hasTonnes}. */
  Sea sea(EcosystemRecipe recipe) {
    return new Sea(
        input.getArea(),
        ecotype(),
        km2().orElseThrow(),
        Objects.requireNonNull(production().getCarbonGM2()),
        microShare().orElse(Sea.ASSUMED_MICRO_SHARE),
        referenceCv().orElse(recipe.getProductionCv()),
        hasBoth() ? caught() : null);
  }
}
