package io.catchflow.models.catchonly;

import io.catchflow.models.sampling.DrawCounts;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.CatchSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/**
 * Equally weighted draws of a Schaefer stock, and the reference points that follow from them.
 *
 * <pre>MSY = r K / 4,   B/Bmsy = 2 P,   F/Fmsy = (C/B) / (r/2)</pre>
 */
final class SchaeferDraws {
  /** B/K a year at a time, since all years of all draws would not stay in the processor's cache. */
  interface Paths {
    /** Shows B/K by draw at the start of each year, in order. The array may then be reused. */
    void walk(ObjIntConsumer<double[]> year);
  }

  private final double[] rate;
  private final double[] inverseK;
  private final Paths depletion;

  /**
   * Wraps the arrays without copying them.
   *
   * @param inverseK the largest catch over K, by draw
   */
  SchaeferDraws(double[] rate, double[] inverseK, Paths depletion) {
    this.rate = rate;
    this.inverseK = inverseK;
    this.depletion = depletion;
  }

  List<YearStatus> years(CatchSeries catches, ClassLimits limits) {
    double[] scaled = catches.scaled();
    double[] bbmsy = new double[rate.length];
    double[] ffmsy = new double[rate.length];
    List<YearStatus> years = new ArrayList<>();
    depletion.walk(
        (p, t) -> {
          ratios(p, scaled[t], bbmsy, ffmsy);
          years.add(
              new YearStatus(
                  catches.firstYear() + t,
                  Summary.of(bbmsy),
                  Summary.of(ffmsy),
                  limits.probabilities(bbmsy),
                  (double) DrawCounts.over(ffmsy, 1) / ffmsy.length));
        });
    return years;
  }

  /** Two loops, since the compiler turns only small ones into vector instructions. */
  private void ratios(double[] p, double scaledCatch, double[] bbmsy, double[] ffmsy) {
    for (int i = 0; i < p.length; i++) {
      bbmsy[i] = 2 * p[i];
    }
    double twiceCatch = 2 * scaledCatch;
    for (int i = 0; i < p.length; i++) {
      ffmsy[i] = twiceCatch * inverseK[i] / (p[i] * rate[i]);
    }
  }

  Map<String, Summary> parameters(double maxTonnes) {
    double[] capacity = new double[rate.length];
    double[] msy = new double[rate.length];
    Arrays.setAll(capacity, i -> 1 / inverseK[i]);
    Arrays.setAll(msy, i -> rate[i] * capacity[i] / 4);
    return Map.of(
        "r", Summary.of(rate),
        "k", Summary.of(capacity).times(maxTonnes),
        "msy", Summary.of(msy).times(maxTonnes));
  }
}
