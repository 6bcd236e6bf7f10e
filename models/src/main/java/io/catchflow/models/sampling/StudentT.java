package io.catchflow.models.sampling;

import static io.catchflow.models.sampling.Vectors.addMultiple;
import static io.catchflow.models.sampling.Vectors.dot;

import io.catchflow.models.linear.Cholesky;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * A multivariate t distribution in d dimensions, with 10 - d degrees of freedom. Its density is
 * then a fifth power, and costs no exponential.
 *
 * <p>Sets of points are given by coordinate and then by point.
 */
final class StudentT {
  /** Beyond this the tails would be too heavy to have a variance. */
  static final int MAX_DIMENSION = 7;

  private static final int POWER = 5;

  /** Keeps the scale matrix positive definite when points coincide or lie on a line. */
  private static final double MIN_VARIANCE = 1e-18;

  private final double[] centre;
  private final double[][] factor;
  private final int freedom;
  private final double peak;

  /** Reads the lower triangle of {@code scale}. */
  StudentT(double[] centre, double[][] scale) {
    int dimension = centre.length;
    this.centre = centre;
    freedom = 2 * POWER - dimension;
    factor = Cholesky.of(scale, i -> 1e-12 * scale[i][i] + MIN_VARIANCE).orElseThrow().lower();
    double volume = 1;
    for (int i = 0; i < dimension; i++) {
      volume *= factor[i][i] * Math.sqrt(freedom * Math.PI);
    }
    peak = Gamma.value(POWER) / Gamma.value(freedom / 2.0) / volume;
  }

  /** The same shape about another centre, with its variances multiplied. */
  StudentT movedTo(double[] newCentre, double multiple) {
    double[][] scale = new double[centre.length][centre.length];
    for (int i = 0; i < centre.length; i++) {
      for (int j = 0; j <= i; j++) {
        scale[i][j] = multiple * dot(factor[i], factor[j]);
      }
    }
    return new StudentT(newCentre, scale);
  }

  /**
   * The distribution whose centre is the points' weighted mean, and whose scale is their covariance
   * mixed with this one's scale, which counts as the given number of points.
   */
  StudentT refitted(double[][] points, double[] weights, double ownPoints, double[][] work) {
    int dimension = centre.length;
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double trust = 1 / (1 + ownPoints * dot(weights, weights) / (total * total));
    if (!(trust > 0)) {
      return this;
    }
    double[] mean = new double[dimension];
    double[][] scale = new double[dimension][dimension];
    double[] weighted = work[dimension];
    for (int i = 0; i < dimension; i++) {
      mean[i] = dot(points[i], weights) / total;
      subtract(points[i], mean[i], work[i]);
      multiply(work[i], weights, weighted);
      for (int j = 0; j <= i; j++) {
        scale[i][j] =
            trust * dot(weighted, work[j]) / total + (1 - trust) * dot(factor[i], factor[j]);
      }
    }
    return new StudentT(mean, scale);
  }

  /** Writes {@code multiple} times each point's density to {@code out}. */
  void density(double[][] points, double multiple, double[] out, double[][] work) {
    Arrays.fill(out, freedom);
    // Forward substitution; work[i] ends as the standardised coordinate times factor[i][i].
    for (int i = 0; i < centre.length; i++) {
      subtract(points[i], centre[i], work[i]);
      for (int j = 0; j < i; j++) {
        addMultiple(work[i], -factor[i][j] / factor[j][j], work[j]);
      }
      addSquares(out, 1 / (factor[i][i] * factor[i][i]), work[i]);
    }
    double height = multiple * peak;
    double degrees = freedom;
    for (int p = 0; p < out.length; p++) {
      double base = degrees / out[p];
      out[p] = height * base * (base * base) * (base * base);
    }
  }

  void draw(double[] position, NormalizedGaussianSampler normal) {
    double chiSquare = 0;
    for (int i = 0; i < freedom; i++) {
      double z = normal.sample();
      chiSquare += z * z;
    }
    double stretch = Math.sqrt(freedom / chiSquare);
    System.arraycopy(centre, 0, position, 0, centre.length);
    for (int j = 0; j < centre.length; j++) {
      double z = stretch * normal.sample();
      for (int i = j; i < centre.length; i++) {
        position[i] += factor[i][j] * z;
      }
    }
  }

  /** Room for {@link #density} and {@link #refitted} to work on the given points. */
  static double[][] workFor(double[][] points) {
    return new double[points.length + 1][points[0].length];
  }

  private static void subtract(double[] values, double amount, double[] out) {
    for (int p = 0; p < out.length; p++) {
      out[p] = values[p] - amount;
    }
  }

  static void multiply(double[] left, double[] right, double[] out) {
    for (int p = 0; p < out.length; p++) {
      out[p] = left[p] * right[p];
    }
  }

  private static void addSquares(double[] sum, double multiple, double[] values) {
    for (int p = 0; p < sum.length; p++) {
      sum[p] += multiple * values[p] * values[p];
    }
  }
}
