package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.ReferenceArea;
import io.catchflow.models.taxa.CatchGroup;
import io.catchflow.models.taxa.Node;
import io.catchflow.models.taxa.Rank;
import io.catchflow.models.taxa.Taxon;
import io.catchflow.models.taxa.TaxonRule;
import io.catchflow.models.taxa.TrophicPlace;
import io.catchflow.processors.cells.AreaCodes;
import io.catchflow.schemas.FoodWebNode;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.TaxonKind;
import io.catchflow.schemas.TaxonPlace;
import io.catchflow.schemas.TaxonRank;
import io.catchflow.schemas.Traits;
import io.catchflow.schemas.internal.StockCatches;
import io.catchflow.schemas.internal.StockInput;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stock's place in the food web, and what it adds to its area's ecosystem. */
public final class StockPlaces {
  private StockPlaces() {}

  public static TaxonPlace of(StockInput input) {
    TrophicPlace place = TaxonRule.shipped().place(taxon(input.getSpecies(), input.getTraits()));
    Node node = place.node();
    return new TaxonPlace(
        node == null ? FoodWebNode.UNASSIGNED : FoodWebNode.valueOf(node.name()),
        place.trophicLevel(),
        TaxonRank.valueOf(Rank.of(input.getSpecies()).name()),
        place.estimated(),
        switch (place.group()) {
          case OCEANIC -> TaxonKind.OCEANIC;
          case MIXED_FISH -> TaxonKind.MIXED_FISH;
          case PLANTS -> TaxonKind.PLANT;
          default -> TaxonKind.OTHER;
        });
  }

  /** The traits that decide a species' place. */
  public static Taxon taxon(@Nullable String species, Traits traits) {
    return new Taxon(
        Objects.requireNonNullElse(species, ""),
        Objects.requireNonNullElse(traits.getFunctionalGroup(), ""),
        traits.getTrophicLevel(),
        Objects.requireNonNullElse(traits.getIsscaap(), 0),
        Objects.requireNonNullElse(traits.getOrder(), ""),
        Objects.requireNonNullElse(traits.getFamily(), ""),
        Objects.requireNonNullElse(traits.getHabitat(), ""),
        traits.getLmaxCm() != null ? traits.getLmaxCm() : traits.getLinfCm());
  }

  /** The name that the user gave the stock's area, else the shipped one. */
  public static @Nullable String areaName(StockInput input) {
    String area = input.getArea();
    return input.getAreaName() != null || area == null
        ? input.getAreaName()
        : referenceArea(area).map(ReferenceArea::name).orElse(null);
  }

  static Optional<ReferenceArea> referenceArea(String id) {
    return ReferenceArea.of(id).or(() -> ReferenceArea.of(AreaCodes.canonical(id)));
  }

  static TrophicPlace placement(TaxonPlace place) {
    Node node =
        place.getNode() == FoodWebNode.UNASSIGNED ? null : Node.valueOf(place.getNode().name());
    CatchGroup group =
        switch (place.getKind()) {
          case OCEANIC -> CatchGroup.OCEANIC;
          case MIXED_FISH -> CatchGroup.MIXED_FISH;
          case PLANT -> CatchGroup.PLANTS;
          case OTHER -> node == null ? CatchGroup.UNASSIGNED : CatchGroup.of(node);
        };
    return new TrophicPlace(group, node, place.getTrophicLevel(), place.getEstimated());
  }

  public static StockCatches catches(StockStatus status) {
    return new StockCatches(
        status.getStock(),
        Objects.requireNonNullElse(status.getSpecies(), status.getStock()),
        status.getPlace(),
        status.getLandings(),
        status.getMsy());
  }
}
