package io.catchflow.models.production;

import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Effort;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The series that a production model reads: a stock's own, and its catch over each effort. */
public final class CatchRates {
  private CatchRates() {}

  /** The stock with its effort turned into relative indices. A year without a catch gives none. */
  public static Stock inPlaceOfEffort(Stock stock) {
    if (stock.efforts().isEmpty()) {
      return stock;
    }
    List<Index> indices = new ArrayList<>(stock.indices());
    for (Effort effort : stock.efforts()) {
      List<Index.Point> rates = rates(stock.catches(), effort);
      if (!rates.isEmpty()) {
        indices.add(new Index("catch per " + effort.name(), Index.Kind.RELATIVE, rates));
      }
    }
    return stock.withIndices(indices).withEfforts(List.of());
  }

  private static List<Index.Point> rates(CatchSeries catches, Effort effort) {
    double gain = 1 + Objects.requireNonNullElse(effort.creep(), 0.0);
    List<Index.Point> rates = new ArrayList<>();
    for (Index.Point point : effort.points()) {
      int t = point.year() - catches.firstYear();
      if (t >= 0 && t < catches.length() && !catches.isFilled(t)) {
        double rate = catches.tonnes(t) / point.value() / StrictMath.pow(gain, t);
        if (rate > 0 && Double.isFinite(rate)) {
          rates.add(new Index.Point(point.time(), rate, point.cv()));
        }
      }
    }
    return rates;
  }
}
