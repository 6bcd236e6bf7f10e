package io.catchflow.models.reference;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * Searches over a positive range: a grid in the logarithm finds the place, and Brent the digits.
 */
record Search(double from, double to, int steps) {
  /** Fishing mortality per year, from next to none to more than any fleet could cause. */
  static final Search FISHING = new Search(1e-7, 50, 400);

  private static final int MAX_EVALUATIONS = 500;

  private double node(int i) {
    return from * StrictMath.pow(to / from, (double) i / steps);
  }

  /** Where the function is greatest. It is exactly {@code from} or {@code to} if at an end. */
  double peak(DoubleUnaryOperator function) {
    int best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i <= steps; i++) {
      double value = function.applyAsDouble(node(i));
      if (value > highest) {
        best = i;
        highest = value;
      }
    }
    // A curve that only levels off has no peak, though rounding may give it one.
    if (best == 0 || function.applyAsDouble(to) >= highest - 1e-12 * Math.abs(highest)) {
      return best == 0 ? from : to;
    }
    return new BrentOptimizer(1e-10, 1e-300)
        .optimize(
            new MaxEval(MAX_EVALUATIONS),
            new UnivariateObjectiveFunction(function::applyAsDouble),
            GoalType.MAXIMIZE,
            new SearchInterval(node(best - 1), node(best + 1), node(best)))
        .getPoint();
  }

  /** As {@link #peak}, but NaN if the function has none inside the range. */
  double innerPeak(DoubleUnaryOperator function) {
    double peak = peak(function);
    return peak > from && peak < to ? peak : Double.NaN;
  }

  /** Where the function first falls to the level; NaN if it never does. */
  double firstFallTo(double level, DoubleUnaryOperator function) {
    for (int i = 1; i <= steps; i++) {
      if (function.applyAsDouble(node(i)) <= level && function.applyAsDouble(node(i - 1)) > level) {
        return new BrentSolver(1e-13, 1e-15, 0)
            .solve(MAX_EVALUATIONS, x -> function.applyAsDouble(x) - level, node(i - 1), node(i));
      }
    }
    return Double.NaN;
  }
}
