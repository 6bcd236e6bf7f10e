package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.NodeRule;
import io.catchflow.models.ecosystem.Rank;
import io.catchflow.schemas.FoodWebNode;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.TaxonPlace;
import io.catchflow.schemas.TaxonRank;
import io.catchflow.schemas.Traits;
import io.catchflow.schemas.internal.StockCatches;
import io.catchflow.schemas.internal.StockInput;
import java.util.Objects;

/** A stock's place in the food web, and what it adds to its area's ecosystem. */
public final class StockPlaces {
  private StockPlaces() {}

  public static TaxonPlace of(StockInput input) {
    Traits traits = input.getTraits();
    FoodWebNode node =
        NodeRule.of(
                traits.getFunctionalGroup(),
                traits.getTrophicLevel(),
                traits.getIsscaap(),
                traits.getHabitat(),
                traits.getOrder())
            .map(found -> FoodWebNode.valueOf(found.name()))
            .orElse(FoodWebNode.UNASSIGNED);
    return new TaxonPlace(
        node, traits.getTrophicLevel(), TaxonRank.valueOf(Rank.of(input.getSpecies()).name()));
  }

  public static StockCatches catches(StockStatus status) {
    return new StockCatches(
        status.getStock(),
        Objects.requireNonNullElse(status.getSpecies(), status.getStock()),
        status.getPlace(),
        status.getLandings());
  }
}
