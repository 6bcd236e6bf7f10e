package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.CatchSums;
import io.catchflow.models.ecosystem.MsySums;
import io.catchflow.models.ecosystem.ReferenceArea;
import io.catchflow.models.ecosystem.ReferenceArea.TypicalYear;
import io.catchflow.models.ecosystem.Sea;
import io.catchflow.models.status.Summary;
import io.catchflow.models.taxa.CatchGroup;
import io.catchflow.processors.areas.AreaMembers;
import io.catchflow.schemas.Area;
import io.catchflow.schemas.AreaProduction;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.internal.AreaYearInput;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * An area's year, with each value taken from the best source that has it: the year's own figure,
 * then the area's record, then the shipped figures.
 */
record Member(AreaYearInput input) {
  /** An assumed allowance for ecosystems whose bounds are not those of their FAO area. */
  private static final double BOUNDARY_CV = 0.2;

  private static final Area UNDESCRIBED = Area.newBuilder().build();
  private static final AreaProduction UNMEASURED = AreaProduction.newBuilder().build();

  private Area area() {
    return Objects.requireNonNullElse(input.getDescription(), UNDESCRIBED);
  }

  Optional<ReferenceArea> reference() {
    return StockPlaces.referenceArea(input.getArea());
  }

  /** The shipped mean, if the year has no figure of its own. */
  Optional<TypicalYear> typical() {
    return input.getProduction() == null
        ? reference().map(ReferenceArea::typical)
        : Optional.empty();
  }

  /** Whether it is an FAO area whose production is that of its large marine ecosystems. */
  boolean isOfItsEcosystems() {
    return typical().filter(year -> !year.ecosystems().isEmpty()).isPresent();
  }

  /** The year's production as it was stated or measured. */
  AreaProduction own() {
    return Objects.requireNonNullElse(input.getProduction(), UNMEASURED);
  }

  boolean isUnspecified() {
    return input.getArea().equals(AreaMembers.UNSPECIFIED);
  }

  @Nullable String name() {
    return first(area().getName(), reference().map(ReferenceArea::name)).orElse(null);
  }

  /** In lower case; empty if it has none. */
  String ecotype() {
    return first(area().getEcotype(), reference().map(ReferenceArea::ecotype))
        .orElse("")
        .toLowerCase(Locale.ROOT);
  }

  /** The whole area's. */
  Optional<Double> surfaceKm2() {
    return first(
        own().getAreaKm2(), first(area().getAreaKm2(), reference().map(ReferenceArea::areaKm2)));
  }

  /** The surface that its production is of. The open ocean of an FAO area has no shipped mean. */
  Optional<Double> producingKm2() {
    return isOfItsEcosystems()
        ? surfaceKm2().map(km2 -> Math.min(km2, typical().orElseThrow().areaKm2()))
        : surfaceKm2();
  }

  Optional<Double> carbonGM2() {
    return first(own().getCarbonGM2(), typical().map(TypicalYear::carbonGM2));
  }

  /** An FAO area's shipped share is that of its shelves, and so not for a total of the user's. */
  Optional<Double> microShare() {
    Optional<Double> shipped =
        reference()
            .map(ReferenceArea::typical)
            .filter(year -> year.ecosystems().isEmpty() || isOfItsEcosystems())
            .map(TypicalYear::microShare);
    return first(own().getMicroShare(), first(area().getMicroShare(), shipped));
  }

  boolean hasCatch() {
    return input.getStocksWithFigure() > 0;
  }

  /** Whether its production is known in tonnes, if only for part of the year. */
  boolean hasTonnes() {
    return carbonGM2().isPresent() && surfaceKm2().isPresent();
  }

  /** Only for a member that {@link #hasTonnes}. */
  double carbonTonnes() {
    return carbonGM2().orElseThrow() * producingKm2().orElseThrow();
  }

  boolean hasWholeYear() {
    return hasTonnes() && !own().getPartYear();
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

  /** The catch that is set against its production. */
  CatchSums compared() {
    return isOfItsEcosystems() ? caught().without(CatchGroup.OCEANIC) : caught();
  }

  /** That of the same stocks as {@link #compared}; empty in all but the year that carries it. */
  Optional<MsySums> msy() {
    Map<CatchGroup, Summary> byGroup = StocksMsy.byGroup(input.getMsy());
    if (byGroup.isEmpty()) {
      return Optional.empty();
    }
    if (isOfItsEcosystems()) {
      byGroup.remove(CatchGroup.OCEANIC);
    }
    return Optional.of(MsySums.of(byGroup, caught()));
  }

  OptionalDouble referenceCv() {
    return Sea.interannualCv(input.getReferenceTotals());
  }

  /** Only for a member that {@link #hasTonnes}. A mean has a measured year's error, and more. */
  Sea sea(EcosystemRecipe recipe) {
    double cv = referenceCv().orElse(recipe.getProductionCv());
    double ofMean = typical().map(TypicalYear::cv).orElse(0.0);
    double ofBounds = isOfItsEcosystems() ? BOUNDARY_CV : 0;
    return new Sea(
        input.getArea(),
        ecotype(),
        producingKm2().orElseThrow(),
        carbonGM2().orElseThrow(),
        microShare().orElse(Sea.ASSUMED_MICRO_SHARE),
        StrictMath.hypot(cv, StrictMath.hypot(ofMean, ofBounds)),
        typical().isPresent(),
        hasBoth() ? compared() : null,
        hasBoth() ? msy().orElse(null) : null);
  }

  private static <T> Optional<T> first(@Nullable T preferred, Optional<T> otherwise) {
    return preferred != null ? Optional.of(preferred) : otherwise;
  }
}
