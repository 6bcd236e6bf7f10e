package io.catchflow.processors.assessment;

import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import io.catchflow.processors.kinds.PriorColumns;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.SeriesPoint;
import io.catchflow.schemas.internal.StockInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
            .map(point -> new Assessment((int) point.getYear(), point.getValue(), point.getCv()))
            .toList(),
        indices(input.getSeries()));
  }

  /** A zero has no logarithm, so it is left out; the status record flags it. */
  static List<Index> indices(List<SeriesPoint> points) {
    Map<List<Object>, List<SeriesPoint>> byIndex = new LinkedHashMap<>();
    for (SeriesPoint point : points) {
      if (point.getKind() != SeriesKind.BBMSY && point.getValue() > 0) {
        byIndex
            .computeIfAbsent(List.of(point.getKind(), point.getIndex()), key -> new ArrayList<>())
            .add(point);
      }
    }
    return byIndex.values().stream().map(ModelInputs::index).toList();
  }

  private static Index index(List<SeriesPoint> points) {
    return new Index(
        points.get(0).getIndex(),
        Index.Kind.valueOf(points.get(0).getKind().name()),
        points.stream().map(p -> new Index.Point(p.getYear(), p.getValue(), p.getCv())).toList());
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
