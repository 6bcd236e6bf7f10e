package io.catchflow.models.ensemble;

import io.catchflow.models.linear.Cholesky;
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
    return factor(penalty).solve(moments);
  }

  private Cholesky factor(IntToDoubleFunction penalty) {
    double[][] penalised = new double[moments.length][];
    for (int i = 0; i < penalised.length; i++) {
      penalised[i] = gram[i].clone();
      penalised[i][i] += penalty.applyAsDouble(i) + JITTER * (1 + gram[i][i]);
    }
    return Cholesky.of(penalised).orElseThrow();
  }
}
