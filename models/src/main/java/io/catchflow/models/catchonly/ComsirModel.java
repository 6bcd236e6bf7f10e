package io.catchflow.models.catchonly;

import static io.catchflow.models.sampling.PortableMath.exp;
import static io.catchflow.models.sampling.PortableMath.log;

import io.catchflow.models.sampling.BayesianModel;
import io.catchflow.models.stock.Range;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The prior and likelihood of {@link Comsir}, over ln r, ln K, logit a and ln x.
 *
 * <p>Catch ties down r K and the early growth of effort, x (1 - a) / a. Both ridges are straight in
 * these coordinates.
 */
final class ComsirModel implements BayesianModel {
  private static final int LOG_RATE = 0;
  private static final int LOG_K = 1;
  private static final int LOGIT_EQUILIBRIUM = 2;
  private static final int LOG_EFFORT_RATE = 3;

  private final ScaledCatches catches;
  private final Range rate;
  private final Range logK;
  private final Range equilibrium;
  private final Range effortRate;
  private final double twiceVariance;
  private final double volume;

  /** K is in units of the largest catch, and the equilibrium is a share of K. */
  ComsirModel(
      ScaledCatches catches,
      Range rate,
      Range logK,
      Range equilibrium,
      Range effortRate,
      double catchSd) {
    this.catches = catches;
    this.rate = rate;
    this.logK = logK;
    this.equilibrium = equilibrium;
    this.effortRate = effortRate;
    twiceVariance = 2 * catchSd * catchSd;
    volume = rate.width() * logK.width() * equilibrium.width() * effortRate.width();
  }

  static double equilibrium(double[] position) {
    return 1 / (1 + exp(-position[LOGIT_EQUILIBRIUM]));
  }

  static double effortRate(double[] position) {
    return exp(position[LOG_EFFORT_RATE]);
  }

  @Override
  public int dimension() {
    return 4;
  }

  @Override
  public void drawPrior(double[] position, UniformRandomProvider random) {
    position[LOG_RATE] = log(rate.at(random.nextDouble()));
    position[LOG_K] = logK.at(random.nextDouble());
    double a = equilibrium.at(random.nextDouble());
    position[LOGIT_EQUILIBRIUM] = log(a / (1 - a));
    position[LOG_EFFORT_RATE] = log(effortRate.at(random.nextDouble()));
  }

  @Override
  public double logPrior(double[] position) {
    double r = exp(position[LOG_RATE]);
    double a = equilibrium(position);
    double x = effortRate(position);
    boolean allowed =
        rate.contains(r)
            && logK.contains(position[LOG_K])
            && equilibrium.contains(a)
            && effortRate.contains(x);
    return allowed ? log(r * a * (1 - a) * x / volume) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logLikelihood(double[] position, double floor) {
    double r = exp(position[LOG_RATE]);
    double x = effortRate(position);
    double pull = x / equilibrium(position);
    double logCapacity = position[LOG_K];
    double mostSquares = -floor * twiceVariance;
    double p = 1;
    double h = catches.value(0) * exp(-logCapacity);
    if (!(h < 1)) {
      return Double.NEGATIVE_INFINITY;
    }
    double squares = 0;
    for (int t = 1; t < catches.length(); t++) {
      double next = nextDepletion(p, h, r);
      h = nextHarvest(p, h, x, pull);
      p = next;
      if (!(p > 0 && h > 0 && h < 1 && squares <= mostSquares)) {
        return Double.NEGATIVE_INFINITY;
      }
      if (catches.isObserved(t)) {
        double error = catches.log(t) - logCapacity - log(h * p);
        squares += error * error;
      }
    }
    return -squares / twiceVariance;
  }

  /** The stocks at the given positions, each of which must have a likelihood above zero. */
  SchaeferDraws project(List<double[]> positions) {
    double[] r = positions.stream().mapToDouble(at -> exp(at[LOG_RATE])).toArray();
    double[] inverseK = positions.stream().mapToDouble(at -> exp(-at[LOG_K])).toArray();
    double[] x = positions.stream().mapToDouble(ComsirModel::effortRate).toArray();
    double[] pull = new double[r.length];
    Arrays.setAll(pull, i -> x[i] / equilibrium(positions.get(i)));
    SchaeferDraws.Paths depletion =
        year -> {
          double[] p = new double[r.length];
          double[] h = new double[r.length];
          Arrays.fill(p, 1);
          Arrays.setAll(h, i -> catches.value(0) * inverseK[i]);
          for (int t = 0; t < catches.length(); t++) {
            year.accept(p, t);
            advance(p, h, r, x, pull);
          }
        };
    return new SchaeferDraws(r, inverseK, depletion);
  }

  private static void advance(double[] p, double[] h, double[] r, double[] x, double[] pull) {
    for (int i = 0; i < p.length; i++) {
      double next = nextDepletion(p[i], h[i], r[i]);
      h[i] = nextHarvest(p[i], h[i], x[i], pull[i]);
      p[i] = next;
    }
  }

  /** P + r P (1 - P) - H P. */
  private static double nextDepletion(double p, double h, double r) {
    return p * (1 + r - h - r * p);
  }

  /** H (1 + x (P/a - 1)), where pull = x/a. */
  private static double nextHarvest(double p, double h, double x, double pull) {
    return h * (1 - x + pull * p);
  }
}
