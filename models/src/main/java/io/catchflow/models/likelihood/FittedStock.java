package io.catchflow.models.likelihood;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionFit;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/** One possible stock: a curve, and a biomass at the start of each year from its first known. */
final class FittedStock {
  /** The share of K that is left of a stock that could not supply its catch. */
  private static final double REMNANT = 1e-3;

  private final ProductionCurve curve;
  private final double processSd;
  private final double[] biomassTonnes;
  private final Map<String, Double> extras = new HashMap<>();
  private int first;
  private int lastEmptied = -1;

  /** Creates a stock whose biomass is yet to be given, by {@link #through}. */
  FittedStock(ProductionCurve curve, double processSd, int yearsOfCatch) {
    this.curve = curve;
    this.processSd = processSd;
    biomassTonnes = new double[yearsOfCatch + 1];
  }

  /**
   * Sets the biomass. Between the known values its logarithm is a Brownian bridge, and after them
   * it follows the curve and the removals.
   *
   * @param times ascending, in years from the start of the first year of catch
   * @param normal gives the process errors; always zero for a point estimate
   */
  FittedStock through(
      double[] times, double[] tonnes, IntToDoubleFunction removalTonnes, DoubleSupplier normal) {
    first = (int) Math.ceil(times[0]);
    double time = times[0];
    double biomass = tonnes[0];
    int next = 0;
    for (int t = first; t < biomassTonnes.length; t++) {
      for (; next < times.length && times[next] <= t; next++) {
        time = times[next];
        biomass = tonnes[next];
      }
      double span = t - time;
      if (span > 0) {
        double share = next < times.length ? span / (times[next] - time) : 0;
        biomass =
            share > 0
                ? biomass * StrictMath.pow(tonnes[next] / biomass, share)
                : grown(biomass, span, removalTonnes.applyAsDouble(t - 1), t);
        biomass *= StrictMath.exp(processSd * Math.sqrt(span * (1 - share)) * normal.getAsDouble());
        time = t;
      }
      biomassTonnes[t] = biomass;
    }
    return this;
  }

  private double grown(double biomass, double span, double removalTonnes, int t) {
    double grown = biomass + span * (curve.surplusTonnes(biomass) - removalTonnes);
    if (grown > 0) {
      return grown;
    }
    lastEmptied = t;
    return Math.min(biomass, REMNANT * curve.capacityTonnes());
  }

  /** Adds a parameter, above zero, that only this method has. */
  FittedStock with(String name, double value) {
    extras.put(name, value);
    return this;
  }

  ProductionCurve curve() {
    return curve;
  }

  /** The first year with a biomass, counted from the first year of catch. */
  int first() {
    return first;
  }

  double biomassTonnes(int t) {
    return biomassTonnes[t];
  }

  /** Whether the stock ran out after its last known biomass. */
  boolean wasEmptied() {
    return lastEmptied >= 0;
  }

  /** Every parameter by its name on results. All are above zero. */
  Map<String, Double> parameters() {
    Map<String, Double> all = new HashMap<>(extras);
    all.put("k", curve.capacityTonnes());
    all.put("msy", curve.msyTonnes());
    all.put("bmsy", curve.bmsyTonnes());
    all.put("fmsy", curve.fmsy());
    all.put("shape", curve.shape());
    all.put("bmsy_over_k", ProductionCurve.peakDepletion(curve.shape()));
    return all;
  }

  ProductionFit.Draw draw() {
    int end = biomassTonnes.length - 1;
    return new ProductionFit.Draw(curve, lastEmptied == end ? 0 : biomassTonnes[end], processSd);
  }
}
