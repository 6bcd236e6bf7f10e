package io.catchflow.routes.folds;

import io.catchflow.processors.ecosystem.AreaYears;
import io.catchflow.schemas.AreaProduction;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.AreaYearInput;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.StockCatches;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;

/** Keeps an area's stocks, description and primary production, and sends each year on by itself. */
final class ByArea implements EcosystemFold.Rule<AreaFact> {
  @Override
  public @Nullable String nameOf(Object value) {
    if (value instanceof StockCatches stock) {
      return "stock/" + stock.getStock();
    }
    if (value instanceof AreaProduction measured) {
      return "measured/" + measured.getYear();
    }
    return value instanceof Fact fact ? fact.getIdentity() : null;
  }

  @Override
  public boolean isRemoval(Object value) {
    return value instanceof StockCatches stock && stock.getLandings().isEmpty();
  }

  @Override
  public Map<String, AreaFact> records(String area, List<Object> values, EcosystemRecipe recipe) {
    Map<String, AreaFact> years = new HashMap<>();
    AreaYears.of(area, values, recipe)
        .forEach((year, input) -> years.put(year.toString(), new AreaFact(input)));
    return years;
  }

  @Override
  public AreaFact removal(String area, String year) {
    return new AreaFact(AreaYearInput.newBuilder().setArea(area).build());
  }

  @Override
  public KeyValue<String, AreaFact> addressed(
      String area, String year, AreaFact record, long revision) {
    return KeyValue.pair(year, record);
  }
}
