package io.catchflow.models.linear;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The factor L of a small symmetric matrix A = L L'. Only A's lower triangle is read.
 *
 * <p>A search meets matrices that are not positive definite at every turn, so that is an answer
 * here and not an exception.
 */
public final class Cholesky {
  private final double[][] lower;

  private Cholesky(double[][] lower) {
    this.lower = lower;
  }

  /** Empty unless the matrix is positive definite. */
  public static Optional<Cholesky> of(double[][] matrix) {
    return of(matrix, i -> Double.NEGATIVE_INFINITY);
  }

  /**
   * The factor of a matrix that may be singular, such as the covariance of points on a line.
   *
   * @param leastPivot for each row, the least that the square of L's diagonal may be
   * @return empty if a pivot is still not above zero, or not finite
   */
  public static Optional<Cholesky> of(double[][] matrix, IntToDoubleFunction leastPivot) {
    double[][] lower = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        lower[i][j] =
            j < i ? rest / lower[j][j] : Math.sqrt(Math.max(rest, leastPivot.applyAsDouble(i)));
      }
      if (!(lower[i][i] > 0 && Double.isFinite(lower[i][i]))) {
        return Optional.empty();
      }
    }
    return Optional.of(new Cholesky(lower));
  }

  /** L, which the caller must not change. */
  public double[][] lower() {
    return lower;
  }

  /** The rows and columns of the given indices. */
  public static double[][] part(double[][] matrix, int[] indices) {
    double[][] part = new double[indices.length][indices.length];
    for (int i = 0; i < indices.length; i++) {
      for (int j = 0; j < indices.length; j++) {
        part[i][j] = matrix[indices[i]][indices[j]];
      }
    }
    return part;
  }

  /** A^-1 times the vector. */
  public double[] solve(double[] right) {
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
  public double inverseProduct(double[] u, double[] v) {
    double[] solved = solve(v);
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      sum += u[i] * solved[i];
    }
    return sum;
  }
}
