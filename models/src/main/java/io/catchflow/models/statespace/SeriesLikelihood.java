package io.catchflow.models.statespace;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.statespace.Series.Value;
import java.util.List;

/**
 * The likelihood of one series, and its part in a {@link PathGuide}.
 *
 * <pre>ln value ~ N(offset + beta x, sqrt(stated variance + tau^2 + 0.01^2))</pre>
 *
 * <p>x is ln(B/Bmsy), with B on the straight line between the starts of two years. The last term
 * keeps a series that is exact, or says so, from fixing the path beyond what doubles can follow.
 */
final class SeriesLikelihood {
  private static final double LEAST_VARIANCE = 1e-4;

  final Series.Scale scale;

  /** The derivatives of the log density, once both {@code add} methods have run. */
  double byOffset;

  double byLogBeta;
  double byLogTau;

  private final int[] years;
  private final double[] shares;
  private final double[] logs;
  private final double[] variances;
  private final double[] precisions;
  private double offset;
  private double beta;
  private double tauSquared;
  private double logNormaliser;

  SeriesLikelihood(Series series, boolean usesCvs) {
    List<Value> values = series.values();
    scale = series.scale();
    years = values.stream().mapToInt(Value::year).toArray();
    shares = values.stream().mapToDouble(Value::share).toArray();
    logs = values.stream().mapToDouble(Value::log).toArray();
    variances =
        values.stream().mapToDouble(v -> usesCvs ? v.variance() + LEAST_VARIANCE : 0).toArray();
    precisions = new double[years.length];
  }

  /** Takes the parameters, and adds the observations to the guide's Q and r. */
  void inform(PathGuide guide, double newOffset, double logBeta, double logTau) {
    offset = newOffset;
    beta = PortableMath.exp(logBeta);
    tauSquared = PortableMath.exp(2 * logTau);
    double precision = 0;
    double logSd = 0;
    double logSds = 0;
    for (int i = 0; i < years.length; i++) {
      if (i == 0 || variances[i] != variances[i - 1]) {
        precision = 1 / (variances[i] + tauSquared);
        logSd = -PortableMath.log(precision) / 2;
      }
      precisions[i] = precision;
      logSds += logSd;
      int t = years[i];
      double late = shares[i];
      double early = 1 - late;
      double weight = precision * beta * beta;
      double pull = precision * beta * (logs[i] - offset);
      guide.diagonal[t] += weight * early * early;
      guide.pull[t] += pull * early;
      if (late > 0) {
        guide.diagonal[t + 1] += weight * late * late;
        guide.band[t] += weight * early * late;
        guide.pull[t + 1] += pull * late;
      }
    }
    logNormaliser = -logSds;
  }

  /** The log likelihood of the path. Adds its derivatives to {@code byPath}. */
  double addLikelihood(double[] path, double[] byPath) {
    double squares = 0;
    double offsetSum = 0;
    double betaSum = 0;
    double varianceSum = 0;
    for (int i = 0; i < years.length; i++) {
      int t = years[i];
      double x = path[t];
      double late = 0;
      if (shares[i] > 0) {
        double grown = shares[i] * PortableMath.exp(path[t + 1] - x);
        double between = 1 - shares[i] + grown;
        x += PortableMath.log(between);
        late = grown / between;
      }
      double error = logs[i] - offset - beta * x;
      double pull = error * precisions[i];
      squares += error * pull;
      offsetSum += pull;
      betaSum += pull * x;
      varianceSum += pull * pull - precisions[i];
      byPath[t] += pull * beta * (1 - late);
      if (late > 0) {
        byPath[t + 1] += pull * beta * late;
      }
    }
    byOffset = offsetSum;
    byLogBeta = betaSum * beta;
    byLogTau = varianceSum * tauSquared;
    return logNormaliser - squares / 2;
  }

  /** Adds the derivatives that reach the parameters through the guide. */
  void addGuided(PathGuide guide) {
    double offsetSum = byOffset;
    double betaSum = byLogBeta;
    double tauSum = byLogTau;
    for (int i = 0; i < years.length; i++) {
      int t = years[i];
      double late = shares[i];
      double early = 1 - late;
      double byWeight = guide.byDiagonal[t] * early * early;
      double byPull = guide.byPull[t] * early;
      if (late > 0) {
        byWeight += (guide.byDiagonal[t + 1] * late + guide.byBand[t] * early) * late;
        byPull += guide.byPull[t + 1] * late;
      }
      double scaled = precisions[i] * beta;
      double weightPart = byWeight * scaled * beta;
      double pullPart = byPull * scaled * (logs[i] - offset);
      offsetSum -= byPull * scaled;
      betaSum += 2 * weightPart + pullPart;
      tauSum -= 2 * tauSquared * precisions[i] * (weightPart + pullPart);
    }
    byOffset = offsetSum;
    byLogBeta = betaSum;
    byLogTau = tauSum;
  }
}
