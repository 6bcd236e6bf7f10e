package io.catchflow.models.joint;

import io.catchflow.models.sampling.PortableMath;
import java.util.Arrays;

/**
 * A sum of normal residuals, with its gradient and Gauss-Newton Hessian. A residual is given as its
 * slopes, and then its value: {@code slope(i, 1).slope(j, -1).residual(v[i] - v[j], sd)}.
 */
final class NormalEquations {
  private static final int MOST_SLOPES = 12;

  final BorderedBand hessian;
  final double[] gradient;

  private final int[] positions = new int[MOST_SLOPES];
  private final double[] slopes = new double[MOST_SLOPES];
  private int count;
  private double cost;

  NormalEquations(BorderedBand hessian) {
    this.hessian = hessian;
    gradient = new double[hessian.size()];
  }

  void clear() {
    hessian.clear();
    Arrays.fill(gradient, 0);
    cost = 0;
  }

  /** The negative log density of the residuals, without its constant. */
  double cost() {
    return cost;
  }

  /** The next residual's derivative by one variable, which may be named only once. */
  NormalEquations slope(int position, double slope) {
    positions[count] = position;
    slopes[count++] = slope;
    return this;
  }

  void residual(double value, double sd) {
    double precision = 1 / (sd * sd);
    cost += 0.5 * precision * value * value + PortableMath.log(sd);
    for (int a = 0; a < count; a++) {
      double weighted = precision * slopes[a];
      gradient[positions[a]] += weighted * value;
      for (int b = 0; b <= a; b++) {
        hessian.add(positions[a], positions[b], weighted * slopes[b]);
      }
    }
    count = 0;
  }
}
