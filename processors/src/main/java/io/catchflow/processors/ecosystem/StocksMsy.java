package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.MsySums;
import io.catchflow.models.status.Summary;
import io.catchflow.models.taxa.CatchGroup;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.internal.AreaYearInput;
import io.catchflow.schemas.internal.StockCatches;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Sums the MSY of an area's stocks, for the one year in which it is set against the yield. */
final class StocksMsy {
  /** A series that ended earlier has mostly been renamed, and its successor would count twice. */
  private static final int RECENT_YEARS = 5;

  private StocksMsy() {}

  /** The year with the sums over the stocks that have an MSY and a recent catch. */
  static AreaYearInput addedTo(AreaYearInput input, int year, List<StockCatches> stocks) {
    Map<String, Summary> sums = new TreeMap<>();
    double landed = 0;
    for (StockCatches stock : stocks) {
      Quantiles msy = stock.getMsy();
      List<AnnualCatch> recent =
          stock.getLandings().stream()
              .filter(it -> it.getYear() <= year && it.getYear() > year - RECENT_YEARS)
              .filter(it -> YearTally.landed(it) > 0)
              .toList();
      if (msy != null && !recent.isEmpty()) {
        String group = StockPlaces.placement(stock.getPlace()).group().label();
        sums.merge(group, summary(msy), MsySums::plus);
        landed +=
            recent.stream().filter(it -> it.getYear() == year).mapToDouble(YearTally::landed).sum();
      }
    }
    Map<String, Quantiles> byLabel = new TreeMap<>();
    sums.forEach((group, sum) -> byLabel.put(group, quantiles(sum)));
    return AreaYearInput.newBuilder(input).setMsy(byLabel).setLandedWithMsy(landed).build();
  }

  static Map<CatchGroup, Summary> byGroup(Map<String, Quantiles> byLabel) {
    Map<CatchGroup, Summary> byGroup = new EnumMap<>(CatchGroup.class);
    for (CatchGroup group : CatchGroup.values()) {
      if (byLabel.containsKey(group.label())) {
        byGroup.put(group, summary(Objects.requireNonNull(byLabel.get(group.label()))));
      }
    }
    return byGroup;
  }

  static Quantiles quantiles(Summary s) {
    return new Quantiles(s.q025(), s.q25(), s.q50(), s.q75(), s.q975(), s.mean());
  }

  private static Summary summary(Quantiles q) {
    return new Summary(q.getQ025(), q.getQ25(), q.getQ50(), q.getQ75(), q.getQ975(), q.getMean());
  }
}
