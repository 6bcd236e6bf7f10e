package io.catchflow.models.likelihood;

/**
 * A function near one position, to second order.
 *
 * @param curvature the matrix of second derivatives, or Gauss and Newton's stand-in for it
 */
@SuppressWarnings("ArrayRecordComponent") // Working arrays of inner loops, never compared.
record Expansion(double value, double[] gradient, double[][] curvature) {
  /** An expansion whose derivatives are zero, ready to be added to. */
  static Expansion flat(double value, int dimension) {
    return new Expansion(value, new double[dimension], new double[dimension][dimension]);
  }

  /** Adds the derivatives of weight x residual^2, given the residual's gradient. */
  void addSquare(double weight, double residual, double[] slopes) {
    for (int i = 0; i < gradient.length; i++) {
      double scaled = 2 * weight * slopes[i];
      gradient[i] += scaled * residual;
      for (int j = 0; j < gradient.length; j++) {
        curvature[i][j] += scaled * slopes[j];
      }
    }
  }

  Expansion withValue(double other) {
    return new Expansion(other, gradient, curvature);
  }
}
