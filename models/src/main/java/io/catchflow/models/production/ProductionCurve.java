package io.catchflow.models.production;

/**
 * Pella-Tomlinson surplus production in Fletcher's form.
 *
 * <pre>S(B) = g MSY p (1 - p^(n-1)),   p = B/K,   g = n^(n/(n-1)) / (n - 1)</pre>
 *
 * <p>Thorson et al. (2012), equations 1-3. At n = 2 it is Schaefer's curve. At n = 1 it is Fox's,
 * -e MSY p ln p, whose sign the paper misprints; the forms used here stay exact around it.
 *
 * @param shape n, above zero
 */
public record ProductionCurve(double capacityTonnes, double msyTonnes, double shape) {
  public ProductionCurve {
    if (!(capacityTonnes > 0
        && msyTonnes > 0
        && shape > 0
        && Double.isFinite(capacityTonnes + msyTonnes + shape))) {
      throw new IllegalArgumentException(
          "not a production curve: K %s, MSY %s, shape %s"
              .formatted(capacityTonnes, msyTonnes, shape));
    }
  }

  /** Bmsy/K = n^(-1/(n-1)), which is 1/e at n = 1. */
  public static double peakDepletion(double shape) {
    double m = shape - 1;
    return StrictMath.exp(m == 0 ? -1 : -StrictMath.log1p(m) / m);
  }

  public double bmsyTonnes() {
    return capacityTonnes * peakDepletion(shape);
  }

  /** The harvest rate that takes MSY, per year. */
  public double fmsy() {
    return msyTonnes / bmsyTonnes();
  }

  /** The year's surplus production of a biomass that is not negative. It is negative above K. */
  public double surplusTonnes(double biomassTonnes) {
    if (biomassTonnes == 0) {
      return 0;
    }
    double m = shape - 1;
    double logP = StrictMath.log(biomassTonnes / capacityTonnes);
    return -shape * fmsy() * biomassTonnes * (m == 0 ? logP : StrictMath.expm1(m * logP) / m);
  }
}
