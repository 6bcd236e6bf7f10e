package io.catchflow.models.likelihood;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.stock.Range;

/** The trapezoid rule over ln n, on 50 points from ln 0.1 to ln 40. */
final class ShapeGrid {
  static final int SIZE = 50;
  static final Range LOG_SHAPES = Box.logs(new Range(0.1, 40));

  private static final double LOG_WEIGHT =
      StrictMath.log(LOG_SHAPES.width() / (SIZE - 1) / Math.sqrt(2 * Math.PI));

  private ShapeGrid() {}

  static double logShape(int node) {
    return LOG_SHAPES.at(node / (SIZE - 1.0));
  }

  /**
   * Minus the logarithm of each node's term in the integral.
   *
   * @param values the negative log likelihood at each node
   * @param mean of the normal distribution of ln n
   * @param logSd the logarithm of its SD
   */
  static double[] terms(double[] values, double mean, double logSd) {
    double perSd = PortableMath.exp(-logSd);
    double[] terms = new double[SIZE];
    for (int i = 0; i < SIZE; i++) {
      double z = (logShape(i) - mean) * perSd;
      double end = i == 0 || i == SIZE - 1 ? PortableMath.log(2) : 0;
      terms[i] = values[i] + z * z / 2 + logSd - LOG_WEIGHT + end;
    }
    return terms;
  }

  /** Minus the logarithm of the sum of {@link #terms}. */
  static double total(double[] terms) {
    double least = Double.POSITIVE_INFINITY;
    for (double term : terms) {
      least = Math.min(least, term);
    }
    double sum = 0;
    for (double term : terms) {
      sum += PortableMath.exp(Math.max(-600, least - term));
    }
    return least - PortableMath.log(sum);
  }
}
