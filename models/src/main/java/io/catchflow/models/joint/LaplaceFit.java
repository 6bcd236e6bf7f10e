package io.catchflow.models.joint;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;

/** A posterior as the normal distribution at its mode, which Gauss-Newton steps find. */
final class LaplaceFit {
  private static final int MAX_STEPS = 60;
  private static final int MAX_HALVINGS = 20;

  /** The search ends when a full step would gain less log density than this. */
  private static final double TOLERANCE = 1e-4;

  /** No variable, each a logarithm, moves further in one step. */
  private static final double LONGEST_STEP = 1.5;

  final double[] mode;

  /** The log of the marginal likelihood, without its constant. */
  final double logEvidence;

  private final BorderedBand factor;

  private LaplaceFit(double[] mode, NormalEquations equations) {
    this.mode = mode;
    factor = equations.hessian;
    logEvidence = -equations.cost() - factor.halfLogDeterminant();
  }

  /**
   * Empty if the curvature cannot be factored.
   *
   * @param residuals adds every residual at a point
   */
  static Optional<LaplaceFit> of(
      BiConsumer<double[], NormalEquations> residuals, BorderedBand hessian, double[] start) {
    NormalEquations equations = new NormalEquations(hessian);
    double[] point = start.clone();
    residuals.accept(point, equations);
    boolean moved = true;
    for (int steps = 0; hessian.factor(); steps++) {
      double[] step = equations.gradient.clone();
      hessian.forward(step);
      double gain = 0;
      for (double part : step) {
        gain += part * part / 2;
      }
      hessian.backward(step);
      if (gain < TOLERANCE) {
        Arrays.setAll(point, i -> point[i] - step[i]);
      }
      if (gain < TOLERANCE || steps == MAX_STEPS || !moved) {
        return Optional.of(new LaplaceFit(point, equations));
      }
      moved = descend(residuals, equations, point, step, gain);
    }
    return Optional.empty();
  }

  /** Moves the point back along the step, by as much of it as truly lowers the cost. */
  private static boolean descend(
      BiConsumer<double[], NormalEquations> residuals,
      NormalEquations equations,
      double[] point,
      double[] step,
      double gain) {
    double before = equations.cost();
    double[] from = point.clone();
    double longest = LONGEST_STEP;
    for (double part : step) {
      longest = Math.max(longest, Math.abs(part));
    }
    double share = LONGEST_STEP / longest;
    for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++, share /= 2) {
      for (int i = 0; i < point.length; i++) {
        point[i] = from[i] - (halvings < MAX_HALVINGS ? share * step[i] : 0);
      }
      equations.clear();
      residuals.accept(point, equations);
      if (equations.cost() < before - share * gain / 4) {
        return true;
      }
    }
    return false;
  }

  double[] variances() {
    return factor.inverseDiagonal();
  }

  /**
   * One draw of the variables from a position on, from independent standard normal numbers. It
   * takes one for every variable, and those before the position mean nothing.
   */
  double[] draw(int from, DoubleSupplier normal) {
    double[] draw = new double[mode.length];
    for (int i = 0; i < draw.length; i++) {
      draw[i] = normal.getAsDouble();
    }
    factor.backward(draw, from);
    for (int i = from; i < draw.length; i++) {
      draw[i] += mode[i];
    }
    return draw;
  }
}
