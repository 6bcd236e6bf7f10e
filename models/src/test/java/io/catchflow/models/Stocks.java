package io.catchflow.models;

import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Invented stocks for tests. Every series starts in 1980. */
public final class Stocks {
  private Stocks() {}

  /** A series in which NaN stands for a year without a figure. */
  public static CatchSeries series(double... tonnes) {
    var byYear = new TreeMap<Integer, Double>();
    for (int t = 0; t < tonnes.length; t++) {
      if (!Double.isNaN(tonnes[t])) {
        byYear.put(1980 + t, tonnes[t]);
      }
    }
    return CatchSeries.of(byYear);
  }

  public static Stock stock(Resilience resilience, PriorOverrides priors, double... tonnes) {
    var traits =
        new Traits(null, null, null, null, resilience, null, null, null, null, null, null, null);
    return new Stock(series(tonnes), traits, priors, null);
  }

  public static Stock stock(double... tonnes) {
    return stock(null, PriorOverrides.NONE, tonnes);
  }

  /** A bell of catches that peaks at 1,000 t. */
  public static double[] dome(int years, double peakAt, double width) {
    return IntStream.range(0, years)
        .mapToDouble(t -> 1000 * Math.exp(-Math.pow((t - peakAt) / width, 2)))
        .toArray();
  }

  public static FitContext context(Map<String, Double> options) {
    return new FitContext("test", 1, ClassLimits.FAO, options);
  }
}
