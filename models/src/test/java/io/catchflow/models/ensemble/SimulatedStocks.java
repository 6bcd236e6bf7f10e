package io.catchflow.models.ensemble;

import io.catchflow.models.Stocks;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Simulated assessed stocks, 1980 to 2014, whose truth follows a known rule: ln(B/Bmsy) is 0.3 in
 * area 27 and -0.3 in area 37, plus half of ln(catch / largest so far), plus a stationary
 * autoregression.
 */
final class SimulatedStocks {
  static final double NOISE_SD = 0.3;
  static final double PERSISTENCE = 0.9;
  static final int LAST_YEAR = 2014;

  private SimulatedStocks() {}

  static List<AssessedStock> draw(int count, long seed) {
    var random = new Random(seed);
    return IntStream.range(0, count).mapToObj(i -> one(i, random)).toList();
  }

  private static AssessedStock one(int index, Random random) {
    boolean north = index % 2 == 0;
    double[] tonnes = Stocks.dome(35, random.nextDouble(10, 40), random.nextDouble(15, 30));
    double size = Math.exp(random.nextGaussian());
    double noise = random.nextGaussian(0, NOISE_SD);
    double largest = 0;
    var truth = new TreeMap<Integer, Double>();
    for (int t = 0; t < tonnes.length; t++) {
      tonnes[t] *= size * Math.exp(random.nextGaussian(0, 0.1));
      largest = Math.max(largest, tonnes[t]);
      noise =
          PERSISTENCE * noise
              + random.nextGaussian(0, NOISE_SD * Math.sqrt(1 - PERSISTENCE * PERSISTENCE));
      truth.put(1980 + t, Math.exp((north ? 0.3 : -0.3) + noise) * Math.sqrt(tonnes[t] / largest));
    }
    var traits =
        new Traits(
            "Order " + index % 3,
            "Family " + index % 5,
            31 + index % 4,
            "demersal",
            Resilience.values()[random.nextInt(4)],
            random.nextDouble(20, 200),
            null,
            null,
            null,
            null,
            null,
            null);
    var stock = new Stock(Stocks.series(tonnes), traits, PriorOverrides.NONE, north ? "27" : "37");
    return new AssessedStock(
        stock, "species " + index / 3, Truth.of(truth), Stocks.context(Map.of()));
  }

  static Stock assessed(Stock stock, Assessment... assessments) {
    return new Stock(
        stock.catches(), stock.traits(), stock.priors(), stock.area(), List.of(assessments));
  }

  static Estimate estimate(StatusModel model, Stock stock) {
    return (Estimate) new Ensemble(model, List.of()).estimate(stock, Stocks.context(Map.of()));
  }

  /** The width of the last year's 95% interval, on the log scale. */
  static double width(Estimate estimate) {
    return Math.log(estimate.last().bbmsy().q975() / estimate.last().bbmsy().q025());
  }
}
