package io.catchflow.models.likelihood;

import java.util.Optional;

/**
 * Solves a small symmetric system. A search meets matrices that are not positive definite at every
 * turn, so that is an answer here and not an exception.
 */
final class Cholesky {
  private final double[][] lower;

  private Cholesky(double[][] lower) {
    this.lower = lower;
  }

  /** Empty unless the matrix is positive definite. */
  static Optional<Cholesky> of(double[][] matrix) {
    double[][] lower = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        if (j == i && !(rest > 0 && Double.isFinite(rest))) {
          return Optional.empty();
        }
        lower[i][j] = j == i ? Math.sqrt(rest) : rest / lower[j][j];
      }
    }
    return Optional.of(new Cholesky(lower));
  }

  /** The rows and columns of the given indices. */
  static double[][] part(double[][] matrix, int[] indices) {
    double[][] part = new double[indices.length][indices.length];
    for (int i = 0; i < indices.length; i++) {
      for (int j = 0; j < indices.length; j++) {
        part[i][j] = matrix[indices[i]][indices[j]];
      }
    }
    return part;
  }

  double[] solve(double[] right) {
    double[] x = right.clone();
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < i; k++) {
        x[i] -= lower[i][k] * x[k];
      }
      x[i] /= lower[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      for (int k = i + 1; k < x.length; k++) {
        x[i] -= lower[k][i] * x[k];
      }
      x[i] /= lower[i][i];
    }
    return x;
  }

  /** u' A^-1 v. */
  double inverseProduct(double[] u, double[] v) {
    double[] solved = solve(v);
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      sum += u[i] * solved[i];
    }
    return sum;
  }
}
