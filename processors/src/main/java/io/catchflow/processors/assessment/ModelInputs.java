package io.catchflow.processors.assessment;

import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import io.catchflow.processors.cleaning.PriorColumns;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.internal.StockInput;
import java.util.Arrays;

/** From the record that the fold publishes to what the models take. */
public final class ModelInputs {
  private ModelInputs() {}

  public static Stock stock(StockInput input) {
    return new Stock(
        CatchHistory.series(input.getLandings()),
        traits(input.getTraits()),
        PriorColumns.overrides(input.getPriors()),
        input.getArea(),
        input.getSeries().stream()
            .filter(point -> point.getKind() == SeriesKind.BBMSY)
            .map(point -> new Assessment(point.getYear(), point.getValue(), point.getCv()))
            .toList());
  }

  private static Traits traits(io.catchflow.schemas.Traits traits) {
    return new Traits(
        traits.getOrder(),
        traits.getFamily(),
        traits.getIsscaap(),
        traits.getHabitat(),
        Arrays.stream(Resilience.values())
            .filter(resilience -> resilience.label().equals(traits.getResilience()))
            .findAny()
            .orElse(null),
        traits.getLmaxCm(),
        traits.getLinfCm(),
        traits.getGrowthK(),
        traits.getM(),
        traits.getTmax(),
        traits.getTmat());
  }
}
