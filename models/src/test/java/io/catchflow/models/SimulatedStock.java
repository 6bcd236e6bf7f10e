package io.catchflow.models;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * A simulated stock that is fished down from K and then let recover. It starts in 1980.
 *
 * @param biomass tonnes at the start of each year, and at the end of the last
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record SimulatedStock(ProductionCurve curve, double[] biomass, double[] catches) {
  /** Fishing peaks at twice Fmsy, three fifths of the way through. */
  public static SimulatedStock of(ProductionCurve curve, int years, double sd, Random random) {
    double[] biomass = new double[years + 1];
    double[] catches = new double[years];
    biomass[0] = curve.capacityTonnes() * Math.exp(sd * random.nextGaussian());
    for (int t = 0; t < years; t++) {
      double effort = 0.3 + 1.7 * Math.exp(-Math.pow((t - 0.6 * years) / (0.25 * years), 2));
      catches[t] = Math.min(0.5, effort * curve.fmsy()) * biomass[t];
      biomass[t + 1] =
          (biomass[t] + curve.surplusTonnes(biomass[t]) - catches[t])
              * Math.exp(sd * random.nextGaussian());
    }
    return new SimulatedStock(curve, biomass, catches);
  }

  /** Thirty years of a Schaefer stock with K 10,000 t and r 0.4. */
  public static SimulatedStock ordinary() {
    return of(new ProductionCurve(10_000, 1000, 2), 30, 0.05, new Random(1));
  }

  public double lastBbmsy() {
    return biomass[catches.length - 1] / curve.bmsyTonnes();
  }

  /** A value for each year, taken when the given share of it has gone by. It states no CV. */
  public Index index(Index.Kind kind, double share, double noiseSd, Random random) {
    double q = kind == Index.Kind.RELATIVE ? 0.003 : 1;
    List<Index.Point> points = new ArrayList<>();
    for (int t = 0; t < catches.length; t++) {
      double tonnes = (1 - share) * biomass[t] + share * biomass[t + 1];
      points.add(
          new Index.Point(
              1980 + t + share, q * tonnes * Math.exp(noiseSd * random.nextGaussian()), null));
    }
    return new Index(kind.name().toLowerCase(Locale.ROOT), kind, points);
  }

  /** A relative index of start-of-year biomass, with noise of SD 0.1. */
  public Index survey() {
    return index(Index.Kind.RELATIVE, 0, 0.1, new Random(2));
  }

  public Stock with(Index... indices) {
    return new Stock(
        Stocks.series(catches),
        Traits.UNKNOWN,
        PriorOverrides.NONE,
        null,
        List.of(),
        List.of(indices));
  }
}
