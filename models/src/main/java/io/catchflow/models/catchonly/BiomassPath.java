package io.catchflow.models.catchonly;

import static io.catchflow.models.sampling.PortableMath.exp;
import static io.catchflow.models.sampling.PortableMath.log;

/**
 * The density of a Schaefer path with log-normal errors, in coordinates that have no edge.
 *
 * <pre>ln P(t+1) ~ N(ln f, sd),   f = P + r P (1 - P) - h,   h = C/K,   P(0) = 1</pre>
 *
 * <p>The density is zero unless P lies between the two roots of f, and a Hamiltonian path that met
 * such a wall would diverge. So a year's coordinate v places P between them:
 *
 * <pre>
 * w = sqrt((1 + r)^2 - 4 r h),   g = e^v / (1 + r e^v)
 * P = 2 h / (1 + r + w) + w g,   f = w^2 g (1 - r g),   d ln P / dv = f / (w P)
 * </pre>
 *
 * <p>The last year has no f, and its coordinate is ln P. An instance holds one path at a time: call
 * {@link #place}, then {@link #logDensity}, then {@link #pullBack}.
 */
final class BiomassPath {
  private final ScaledCatches catches;
  private final int offset;
  private final int last;
  private final double[] logDepletion;
  private final double[] logExpected;
  private final double[] byLogDepletion;
  private final double[] byLogExpected;
  private final double[] depletion;
  private final double[] lowRoot;
  private final double[] width;
  private final double[] share;

  private double rate;
  private double inverseK;

  /** Derivatives of the log density: by sd after logDensity, by r and ln K after pullBack. */
  double bySd;

  double byRate;
  double byLogK;

  /** Reads the coordinates of the second year onwards from {@code firstCoordinate} on. */
  BiomassPath(ScaledCatches catches, int firstCoordinate) {
    this.catches = catches;
    this.offset = firstCoordinate - 1;
    int years = catches.length();
    last = years - 1;
    logDepletion = new double[years];
    logExpected = new double[years];
    byLogDepletion = new double[years];
    byLogExpected = new double[years];
    depletion = new double[years];
    lowRoot = new double[years];
    width = new double[years];
    share = new double[years];
    depletion[0] = 1;
  }

  /** Computes the path. False if some year's catch is more than any biomass could bear. */
  boolean place(double[] position, double r, double logK) {
    rate = r;
    inverseK = exp(-logK);
    double afterFirst = 1 - catches.value(0) * inverseK;
    if (!(afterFirst > 0)) {
      return false;
    }
    logExpected[0] = log(afterFirst);
    for (int t = 1; t < last; t++) {
      share[t] = exp(position[offset + t]);
    }
    for (int t = 1; t < last; t++) {
      double h = catches.value(t) * inverseK;
      double squaredWidth = (1 + r) * (1 + r) - 4 * r * h;
      if (!(squaredWidth > 0)) {
        return false;
      }
      double rest = 1 / (1 + r * share[t]);
      share[t] *= rest;
      width[t] = Math.sqrt(squaredWidth);
      lowRoot[t] = 2 * h / (1 + r + width[t]);
      depletion[t] = lowRoot[t] + width[t] * share[t];
      logExpected[t] = squaredWidth * share[t] * rest;
    }
    for (int t = 1; t < last; t++) {
      logDepletion[t] = log(depletion[t]);
      logExpected[t] = log(logExpected[t]);
    }
    logDepletion[last] = position[offset + last];
    depletion[last] = exp(logDepletion[last]);
    return true;
  }

  /** P by year. */
  double[] depletion() {
    return depletion;
  }

  /** ln P by year. */
  double[] logDepletion() {
    return logDepletion;
  }

  /** The derivatives by ln P, to which other terms add their own before {@link #pullBack}. */
  double[] byLogDepletion() {
    return byLogDepletion;
  }

  /** The log density of the coordinates, up to a constant. */
  double logDensity(double sd) {
    double precision = 1 / (sd * sd);
    double squares = 0;
    for (int t = 0; t < last; t++) {
      double error = logDepletion[t + 1] - logExpected[t];
      squares += error * error;
      byLogExpected[t] = precision * error;
      byLogDepletion[t + 1] = -precision * error;
    }
    double logJacobian = 0;
    double widths = 1;
    for (int t = 1; t < last; t++) {
      logJacobian += logExpected[t] - logDepletion[t];
      widths *= width[t];
      if (t % 32 == 0) {
        logJacobian -= log(widths);
        widths = 1;
      }
    }
    bySd = (precision * squares - last) / sd;
    return logJacobian - log(widths) - last * log(sd) - precision * squares / 2;
  }

  /** Carries the derivatives by ln P and ln f back to the coordinates, r and ln K. */
  void pullBack(double[] gradient) {
    double r = rate;
    double first = catches.value(0) * inverseK;
    double sumByRate = 0;
    double sumByLogK = byLogExpected[0] * first / (1 - first);
    for (int t = 1; t < last; t++) {
      double h = catches.value(t) * inverseK;
      double g = share[t];
      double inverseW = 1 / width[t];
      // The ones are the Jacobian's: ln f - ln P - ln w.
      double byLogF = byLogExpected[t] + 1;
      double byP = (byLogDepletion[t] - 1) / depletion[t];
      double byW = (2 * byLogF - 1) * inverseW + byP * g;
      double byLogG = byP * width[t] * g;
      gradient[offset + t] = byLogG * (1 - r * g) + byLogF * (1 - 2 * r * g);
      sumByRate +=
          (byW * (1 + r - 2 * h) - byP * lowRoot[t] * (1 - lowRoot[t])) * inverseW
              - g * (2 * byLogF + byLogG);
      sumByLogK -= h * (byP - 2 * r * byW) * inverseW;
    }
    gradient[offset + last] = byLogDepletion[last];
    byRate = sumByRate;
    byLogK = sumByLogK;
  }
}
