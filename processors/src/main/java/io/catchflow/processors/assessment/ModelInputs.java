package io.catchflow.processors.assessment;

import io.catchflow.models.stock.FaoClass;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.StatedRatio;
import io.catchflow.models.stock.StatedStatus;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import io.catchflow.processors.kinds.KindOfSeries;
import io.catchflow.processors.kinds.PriorColumns;
import io.catchflow.processors.records.Findings;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.internal.StockInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** From the record that the fold publishes to what the models take. */
public final class ModelInputs {
  private ModelInputs() {}

  public static Stock stock(StockInput input) {
    Stock stock =
        new Stock(
                CatchHistory.series(input.getLandings()),
                traits(input.getTraits()),
                PriorColumns.overrides(input.getPriors()),
                input.getArea())
            .withCountry(input.getCountry());
    for (KindOfSeries kind : KindOfSeries.values()) {
      stock =
          kind.addTo(
              stock,
              input.getSeries().stream()
                  .filter(p -> p.getKind() == kind.symbol() && !p.getSuperseded())
                  .toList());
    }
    List<StatedStatus> stated = new ArrayList<>(stock.stated());
    Findings.standing(input.getAssessments()).values().forEach(it -> stated.add(stated(it)));
    return stock.withStated(stated);
  }

  /** An assessment of record counts as issued after any series. */
  private static StatedStatus stated(StockAssessment it) {
    return new StatedStatus(
        it.getYear(),
        1,
        it.getBbmsy() == null
            ? null
            : new StatedRatio(it.getBbmsy(), it.getBbmsyLow(), it.getBbmsyHigh()),
        it.getFfmsy() == null
            ? null
            : new StatedRatio(it.getFfmsy(), it.getFfmsyLow(), it.getFfmsyHigh()),
        it.getClass$() == null ? null : FaoClass.valueOf(it.getClass$().name()),
        it.getMsy(),
        it.getBmsy());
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
        traits.getTmat(),
        traits.getSteepness());
  }
}
