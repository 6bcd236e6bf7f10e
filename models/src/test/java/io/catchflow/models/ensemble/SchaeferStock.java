package io.catchflow.models.ensemble;

import io.catchflow.models.Stocks;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Stock;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A simulated Schaefer stock with K = 100,000 t, fished for 40 years from 1980: pressure rises to a
 * peak in the 20th year and then moves to a final level.
 */
@SuppressWarnings("ArrayRecordComponent")
record SchaeferStock(double r, double[] bbmsy, double[] ffmsy, double[] tonnes) {
  static final int YEARS = 40;
  static final int FIRST = 1980;
  static final int LAST = FIRST + YEARS - 1;

  static SchaeferStock of(double r, double peak, double end, double processSd, Random random) {
    double[] bbmsy = new double[YEARS];
    double[] ffmsy = new double[YEARS];
    double[] tonnes = new double[YEARS];
    double b = 2;
    for (int t = 0; t < YEARS; t++) {
      bbmsy[t] = b;
      ffmsy[t] = t < 20 ? peak * (t + 1) / 20 : peak + (end - peak) * Math.min(1, (t - 19) / 5.0);
      tonnes[t] = 25_000 * r * b * ffmsy[t];
      b = (b + r / 2 * b * (2 - b - ffmsy[t])) * Math.exp(processSd * random.nextGaussian());
    }
    return new SchaeferStock(r, bbmsy, ffmsy, tonnes);
  }

  static SchaeferStock random(Random random) {
    return of(
        random.nextDouble(0.25, 0.6),
        random.nextDouble(1.1, 1.8),
        random.nextDouble(0.4, 1.6),
        0.02,
        random);
  }

  double msy() {
    return 25_000 * r;
  }

  Stock stock() {
    return Stocks.stock(Resilience.MEDIUM, PriorOverrides.NONE, tonnes);
  }

  /** With the true B/Bmsy of so many years before the last as an assessment. */
  Stock assessed(int age) {
    return stock()
        .withAssessments(List.of(new Assessment(LAST - age, bbmsy[YEARS - 1 - age], null)));
  }

  /** The same stock, had its catches in the last so many years been this many times as large. */
  SchaeferStock caught(int years, double factor) {
    double[] changed = tonnes.clone();
    IntStream.range(YEARS - years, YEARS).forEach(t -> changed[t] *= factor);
    return new SchaeferStock(r, bbmsy, ffmsy, changed);
  }

  Stock surveyed(double cv, long seed) {
    return stock()
        .withIndices(List.of(new Index("survey", Index.Kind.RELATIVE, noisy(bbmsy, cv, seed))));
  }

  static List<Index.Point> noisy(double[] values, double cv, long seed) {
    var random = new Random(seed);
    return IntStream.range(0, values.length)
        .mapToObj(
            t ->
                new Index.Point(
                    FIRST + t, 70 * values[t] * Math.exp(cv * random.nextGaussian()), cv))
        .toList();
  }
}
