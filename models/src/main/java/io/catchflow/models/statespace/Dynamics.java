package io.catchflow.models.statespace;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.sampling.PortableMath;

/**
 * The density of a path of x = ln(B/Bmsy) under Pella-Tomlinson production and the catches.
 *
 * <pre>
 * x(t+1) ~ N(x + ln g, s),   g = 1 + Fmsy (1 - (e^(m x) - 1)/m) - C/B,   m = n - 1
 * </pre>
 *
 * <p>This is B + S(B) - C of {@link ProductionCurve}, over B. Under 0.2, g is replaced by 0.2/(2 -
 * g/0.2), which has the same value and slope there and stays above zero.
 */
final class Dynamics {
  private static final double KNEE = 0.2;

  /** The derivatives of the last log density. */
  double byLogBmsy;

  double byLogFmsy;
  double byShape;
  double byLogSd;

  private final double[] catches;

  /** By year: e^(m x), C/B, ln g, and the derivative of ln g by g before any replacement. */
  private final double[] powers;

  private final double[] harvests;
  private final double[] logGrowths;
  private final double[] logSlopes;

  /** Takes the catches in the unit of Bmsy. */
  Dynamics(double[] catches) {
    this.catches = catches;
    powers = new double[catches.length];
    harvests = new double[catches.length];
    logGrowths = new double[catches.length];
    logSlopes = new double[catches.length];
  }

  /**
   * The log density, with its derivatives added to {@code byPath}. Needs n other than 1.
   *
   * <p>It makes several short passes, because a processor overlaps the years of a short loop, and
   * waits for each in turn in a long one.
   */
  double add(double[] path, double[] byPath, double logBmsy, double fmsy, double n, double logSd) {
    int steps = path.length - 1;
    double m = n - 1;
    double overM = 1 / m;
    findPowers(path, m);
    findHarvests(path, logBmsy);
    findGrowths(steps, fmsy, overM);
    double precision = PortableMath.exp(-2 * logSd);
    double squares = 0;
    double bmsySum = 0;
    double fmsySum = 0;
    double shapeSum = 0;
    for (int t = 0; t < steps; t++) {
      double x = path[t];
      double power = powers[t];
      double harvest = harvests[t];
      double crowding = (power - 1) * overM;
      double error = path[t + 1] - x - logGrowths[t];
      double pull = error * precision;
      double byGrowth = pull * logSlopes[t];
      squares += error * pull;
      byPath[t] += pull + byGrowth * (harvest - fmsy * power);
      byPath[t + 1] -= pull;
      bmsySum += byGrowth * harvest;
      fmsySum += byGrowth * (1 - crowding);
      shapeSum += byGrowth * (crowding - x * power);
    }
    byLogBmsy = bmsySum;
    byLogFmsy = fmsySum * fmsy;
    byShape = shapeSum * fmsy * overM;
    byLogSd = squares - steps;
    return -squares / 2 - steps * logSd;
  }

  private void findPowers(double[] path, double m) {
    for (int t = 0; t < path.length - 1; t++) {
      powers[t] = PortableMath.exp(m * path[t]);
    }
  }

  private void findHarvests(double[] path, double logBmsy) {
    for (int t = 0; t < path.length - 1; t++) {
      harvests[t] = catches[t] * PortableMath.exp(-path[t] - logBmsy);
    }
  }

  private void findGrowths(int steps, double fmsy, double overM) {
    for (int t = 0; t < steps; t++) {
      double growth = 1 + fmsy * (1 - (powers[t] - 1) * overM) - harvests[t];
      double logSlope = 1 / (growth > KNEE ? growth : 2 * KNEE - growth);
      logGrowths[t] = PortableMath.log(growth > KNEE ? growth : KNEE * KNEE * logSlope);
      logSlopes[t] = logSlope;
    }
  }
}
