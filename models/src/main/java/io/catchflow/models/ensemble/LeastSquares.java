package io.catchflow.models.ensemble;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The normal equations of a weighted ridge regression, solved by Cholesky's method. */
final class LeastSquares {
  /** Keeps the equations solvable when a column is empty or repeats another. */
  private static final double JITTER = 1e-9;

  /** The lower triangle of X'WX. */
  private final double[][] gram;

  private final double[] moments;

  LeastSquares(int columns) {
    gram = new double[columns][];
    Arrays.setAll(gram, i -> new double[i + 1]);
    moments = new double[columns];
  }

  void add(double[] x, double y, double weight) {
    for (int i = 0; i < x.length; i++) {
      double weighted = weight * x[i];
      if (weighted != 0) {
        double[] row = gram[i];
        for (int j = 0; j <= i; j++) {
          row[j] += weighted * x[j];
        }
        moments[i] += weighted * y;
      }
    }
  }

  void addAll(LeastSquares other) {
    for (int i = 0; i < moments.length; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] += other.gram[i][j];
      }
      moments[i] += other.moments[i];
    }
  }

  /** The b that minimise the weighted squared error plus the sum of penalty(j) b(j)^2. */
  double[] solve(IntToDoubleFunction penalty) {
    double[][] lower = factor(penalty);
    double[] b = forward(lower, moments);
    for (int i = b.length - 1; i >= 0; i--) {
      b[i] /= lower[i][i];
      for (int j = 0; j < i; j++) {
        b[j] -= lower[i][j] * b[i];
      }
    }
    return b;
  }

  /** The variance of the sum of x(j) b(j), if the weights and the penalties are precisions. */
  double variance(double[] x, IntToDoubleFunction penalty) {
    double[] whitened = forward(factor(penalty), x);
    return Numbers.dot(whitened, whitened);
  }

  private double[][] factor(IntToDoubleFunction penalty) {
    double[][] lower = new double[moments.length][];
    for (int i = 0; i < lower.length; i++) {
      double[] row = gram[i].clone();
      lower[i] = row;
      row[i] += penalty.applyAsDouble(i) + JITTER * (1 + row[i]);
      for (int j = 0; j <= i; j++) {
        double rest = row[j] - dot(row, lower[j], j);
        row[j] = j < i ? rest / lower[j][j] : Math.sqrt(rest);
      }
    }
    return lower;
  }

  private static double[] forward(double[][] lower, double[] right) {
    double[] solved = new double[right.length];
    for (int i = 0; i < solved.length; i++) {
      solved[i] = (right[i] - dot(lower[i], solved, i)) / lower[i][i];
    }
    return solved;
  }

  private static double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
