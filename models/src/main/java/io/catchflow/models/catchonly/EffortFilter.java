package io.catchflow.models.catchonly;

import static io.catchflow.models.sampling.PortableMath.log;

import io.catchflow.models.stock.Range;

/**
 * The likelihood of the catches given a biomass path, with every year's effort integrated out.
 *
 * <pre>
 * ln E(t+1) ~ N(ln E + x ln(P/a), effortSd),   ln C ~ N(ln(E K P), catchSd)
 * </pre>
 *
 * <p>This is linear and Gaussian in ln E, so a Kalman filter gives it exactly. The filter runs from
 * the last year to the first, where it ends with a normal likelihood of the first ln E; that one's
 * uniform prior then contributes the normal's mass within its range. A catchSd of zero gives E =
 * C/(K P), and a year without an observed catch is bridged by the effort's own dynamics.
 */
final class EffortFilter {
  private final ScaledCatches catches;
  private final Range logStartEffort;
  private final boolean[] hasTerm;
  private final int last;
  private final double[] surprises;
  private final double[] precisions;
  private final double[] gains;

  /** Derivatives of the last log likelihood. */
  double byLogK;

  double byLogEquilibrium;
  double byEffortRate;
  double byEffortSd;
  double byCatchSd;

  /** The first catch has a term only if {@code catchHasError}: otherwise the first E is free. */
  EffortFilter(ScaledCatches catches, Range startEffort, boolean catchHasError) {
    this.catches = catches;
    logStartEffort =
        new Range(StrictMath.log(startEffort.min()), StrictMath.log(startEffort.max()));
    hasTerm = new boolean[catches.length()];
    int lastObserved = 0;
    for (int t = 0; t < hasTerm.length; t++) {
      hasTerm[t] = catches.isObserved(t) && (t > 0 || catchHasError);
      lastObserved = hasTerm[t] ? t : lastObserved;
    }
    last = lastObserved;
    surprises = new double[last];
    precisions = new double[last];
    gains = new double[last];
  }

  /** The log likelihood up to a constant. Adds its derivatives by ln P to the path's. */
  double logLikelihood(
      BiomassPath path, double logK, double logA, double x, double effortSd, double catchSd) {
    double[] logP = path.logDepletion();
    double effortVariance = effortSd * effortSd;
    double catchVariance = catchSd * catchSd;
    // The mean and variance are those of ln(E K), given the catches from year t on.
    double mean = catches.log(last) - logP[last];
    double variance = catchVariance;
    double twiceLog = 0;
    double product = 1;
    for (int t = last - 1; t >= 0; t--) {
      mean -= x * (logP[t] - logA);
      variance += effortVariance;
      if (hasTerm[t]) {
        double observed = catches.log(t) - logP[t];
        double precision = 1 / (variance + catchVariance);
        double surprise = observed - mean;
        precisions[t] = precision;
        surprises[t] = surprise;
        gains[t] = variance * precision;
        twiceLog -= precision * surprise * surprise;
        product *= precision;
        // The branch spares the usual model a chain of divisions that wait on each other.
        if (catchVariance == 0) {
          mean = observed;
          variance = 0;
        } else {
          mean += gains[t] * surprise;
          variance = gains[t] * catchVariance;
        }
      }
      if (t % 32 == 0) {
        twiceLog += log(product);
        product = 1;
      }
    }
    double sd = Math.sqrt(variance);
    NormalMass start = NormalMass.within(logStartEffort, mean - logK, sd);
    byLogK = -start.byMean();
    differentiate(path, logA, x, catchVariance, start.byMean(), start.bySd() / (2 * sd));
    byEffortSd *= 2 * effortSd;
    byCatchSd *= 2 * catchSd;
    return twiceLog / 2 + start.log();
  }

  /** Retraces the filter's steps. Leaves the derivatives by the variances in those by the SDs. */
  private void differentiate(
      BiomassPath path,
      double logA,
      double x,
      double catchVariance,
      double byFirstMean,
      double byFirstVariance) {
    double[] logP = path.logDepletion();
    double[] byLogP = path.byLogDepletion();
    double byMean = byFirstMean;
    double byVariance = byFirstVariance;
    double byEffortVariance = 0;
    double byCatchVariance = 0;
    double byDrift = 0;
    double byX = 0;
    for (int t = 0; t < last; t++) {
      double pull = surprises[t] * precisions[t];
      double byTotal = (pull * pull - precisions[t]) / 2;
      if (hasTerm[t] && catchVariance == 0) {
        byVariance = byTotal;
        byLogP[t] -= byMean - pull;
        byMean = pull;
      } else if (hasTerm[t]) {
        double gain = gains[t];
        double byGain = byMean * pull + byVariance * catchVariance * precisions[t];
        byCatchVariance += (byVariance - byGain) * gain + byTotal;
        byVariance = byGain * (1 - gain) + byTotal;
        byLogP[t] -= byMean * gain - pull;
        byMean = byMean * (1 - gain) + pull;
      }
      byEffortVariance += byVariance;
      byDrift += byMean;
      byX -= byMean * (logP[t] - logA);
      byLogP[t] -= byMean * x;
    }
    byLogP[last] -= byMean;
    byLogEquilibrium = byDrift * x;
    byEffortRate = byX;
    byEffortSd = byEffortVariance;
    byCatchSd = byCatchVariance + byVariance;
  }
}
