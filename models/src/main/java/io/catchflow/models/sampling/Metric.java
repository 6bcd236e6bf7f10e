package io.catchflow.models.sampling;

import static io.catchflow.models.sampling.Vectors.addMultiple;
import static io.catchflow.models.sampling.Vectors.dot;

import java.util.Arrays;
import java.util.List;

/**
 * A factor L of the posterior's covariance, L L', which turns a unit momentum into a velocity.
 *
 * <p>The parameters have full columns of the Cholesky factor. What they leave unexplained of each
 * latent state is regressed on the state before it. So a path moves smoothly and follows the
 * parameters, at a cost that is linear in its length.
 */
final class Metric {
  /** Correlations shrink as if this many more draws had shown none. */
  private static final double SHRINKAGE_DRAWS = 10;

  /** Keeps a coordinate that has not moved from being frozen for good. */
  private static final double MIN_VARIANCE = 1e-10;

  /** The leading columns of L, below the diagonal. */
  private final double[][] columns;

  private final double[] diagonal;

  /** Each state's slope on the one before; zero for the parameters and the first state. */
  private final double[] slopes;

  private Metric(double[][] columns, double[] diagonal, double[] slopes) {
    this.columns = columns;
    this.diagonal = diagonal;
    this.slopes = slopes;
  }

  static Metric unit(int dimension) {
    double[] ones = new double[dimension];
    Arrays.fill(ones, 1);
    return new Metric(new double[0][], ones, new double[dimension]);
  }

  /** Estimates the factor from draws whose leading coordinates are the parameters. */
  static Metric of(List<double[]> draws, int parameters) {
    int dimension = draws.get(0).length;
    double count = draws.size();
    double[] mean = new double[dimension];
    draws.forEach(draw -> addMultiple(mean, 1 / count, draw));

    double[] variance = new double[dimension];
    double[] withPrevious = new double[dimension];
    double[][] columns = new double[parameters][dimension];
    double[] deviation = new double[dimension];
    double shrunk = 1 / (count + SHRINKAGE_DRAWS);
    for (double[] draw : draws) {
      for (int i = 0; i < dimension; i++) {
        deviation[i] = draw[i] - mean[i];
        variance[i] += deviation[i] * deviation[i] / count;
      }
      for (int i = parameters + 1; i < dimension; i++) {
        withPrevious[i] += shrunk * deviation[i] * deviation[i - 1];
      }
      for (int j = 0; j < parameters; j++) {
        addMultiple(columns[j], shrunk * deviation[j], deviation);
      }
    }
    return factor(variance, withPrevious, columns);
  }

  /** Factors the covariances, and overwrites them. */
  private static Metric factor(double[] variance, double[] withPrevious, double[][] columns) {
    int dimension = variance.length;
    double[] diagonal = new double[dimension];
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      diagonal[j] = Math.sqrt(Math.max(variance[j], MIN_VARIANCE));
      for (int k = 0; k < j; k++) {
        addMultiple(column, -columns[k][j], columns[k]);
      }
      Arrays.fill(column, 0, j + 1, 0);
      for (int i = j + 1; i < dimension; i++) {
        column[i] /= diagonal[j];
        variance[i] -= column[i] * column[i];
        withPrevious[i] -= column[i] * column[i - 1];
      }
    }
    double[] slopes = new double[dimension];
    for (int i = columns.length; i < dimension; i++) {
      if (i > columns.length) {
        slopes[i] = withPrevious[i] / Math.max(variance[i - 1], MIN_VARIANCE);
      }
      diagonal[i] = Math.sqrt(Math.max(variance[i] - slopes[i] * withPrevious[i], MIN_VARIANCE));
    }
    return new Metric(columns, diagonal, slopes);
  }

  /** position += step L momentum. */
  void drift(double[] position, double step, double[] momentum) {
    double velocity = 0;
    for (int i = 0; i < position.length; i++) {
      velocity = slopes[i] * velocity + diagonal[i] * momentum[i];
      position[i] += step * velocity;
    }
    for (int j = 0; j < columns.length; j++) {
      addMultiple(position, step * momentum[j], columns[j]);
    }
  }

  /** Turns a gradient into the force on the momentum, L' gradient, in place. */
  void toForce(double[] gradient) {
    for (int j = 0; j < columns.length; j++) {
      gradient[j] = diagonal[j] * gradient[j] + dot(columns[j], gradient);
    }
    double fromLater = 0;
    for (int i = gradient.length - 1; i >= columns.length; i--) {
      double pull = gradient[i] + fromLater;
      gradient[i] = diagonal[i] * pull;
      fromLater = slopes[i] * pull;
    }
  }
}
