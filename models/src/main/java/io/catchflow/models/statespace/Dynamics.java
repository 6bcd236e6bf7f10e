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

  /** Takes the catches in the unit of Bmsy. */
  Dynamics(double[] catches) {
    this.catches = catches;
  }

  /** The log density, with its derivatives added to {@code byPath}. Needs n other than 1. */
  double add(double[] path, double[] byPath, double logBmsy, double fmsy, double n, double logSd) {
    double m = n - 1;
    double overM = 1 / m;
    double precision = PortableMath.exp(-2 * logSd);
    double squares = 0;
    double bmsySum = 0;
    double fmsySum = 0;
    double shapeSum = 0;
    for (int t = 0; t + 1 < path.length; t++) {
      double x = path[t];
      double power = PortableMath.exp(m * x);
      double crowding = (power - 1) * overM;
      double harvest = catches[t] * PortableMath.exp(-x - logBmsy);
      double growth = 1 + fmsy * (1 - crowding) - harvest;
      double logSlope = 1 / (growth > KNEE ? growth : 2 * KNEE - growth);
      double kept = growth > KNEE ? growth : KNEE * KNEE * logSlope;
      double error = path[t + 1] - x - PortableMath.log(kept);
      double pull = error * precision;
      double byGrowth = pull * logSlope;
      squares += error * pull;
      byPath[t + 1] -= pull;
      byPath[t] += pull + byGrowth * (harvest - fmsy * power);
      bmsySum += byGrowth * harvest;
      fmsySum += byGrowth * (1 - crowding);
      shapeSum += byGrowth * (crowding - x * power);
    }
    int steps = path.length - 1;
    byLogBmsy = bmsySum;
    byLogFmsy = fmsySum * fmsy;
    byShape = shapeSum * fmsy * overM;
    byLogSd = squares - steps;
    return -squares / 2 - steps * logSd;
  }
}
