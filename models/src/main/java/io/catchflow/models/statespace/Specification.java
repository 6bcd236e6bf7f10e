package io.catchflow.models.statespace;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.statespace.LogPrior.Proper;
import io.catchflow.models.stock.Range;
import java.util.List;

/**
 * The priors that make the state-space model one method or the other. Tonnes are in units of the
 * largest catch.
 *
 * @param size of K if {@code sizeIsCapacity}, else of MSY
 * @param extraSd of each series' error in the log, beyond what is stated
 * @param usesCvs whether the stated variances count
 * @param beta of each relative index's exponent
 * @param depletions series of scale {@code CAPACITY}
 */
record Specification(
    Proper size,
    boolean sizeIsCapacity,
    Proper fmsy,
    Proper shape,
    Proper processSd,
    Proper extraSd,
    boolean usesCvs,
    Proper beta,
    Start start,
    List<Series> depletions) {

  /** The prior of the first year's B/K. */
  enum Start {
    /** One, but for a year's process error. */
    UNFISHED,
    /** Log-uniform on {@link #FREE_RANGE}, with normal shoulders in place of its two edges. */
    FREE,
    /** Among the depletions. */
    STATED;

    static final Range FREE_RANGE = new Range(0.01, 2);
  }

  /** ln(Bmsy/K). */
  static double logPeak(double logShape) {
    return StrictMath.log(ProductionCurve.peakDepletion(StrictMath.exp(logShape)));
  }

  /** The curve that the three parameters' logarithms stand for. */
  ProductionCurve curve(double logSize, double logFmsy, double logShape, double maxTonnes) {
    double logYield = logFmsy + logPeak(logShape);
    double logCapacity = sizeIsCapacity ? logSize : logSize - logYield;
    return new ProductionCurve(
        maxTonnes * StrictMath.exp(logCapacity),
        maxTonnes * StrictMath.exp(logCapacity + logYield),
        StrictMath.exp(logShape));
  }
}
