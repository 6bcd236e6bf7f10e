package io.catchflow.models.likelihood;

import io.catchflow.models.linear.Cholesky;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.distribution.continuous.TDistribution;

/** Intervals for any smooth function of a least-squares fit, from the shape of its sum. */
final class SquaresIntervals {
  private static final double DIFFERENCE = 1e-7;

  /** A quantity whose standard error is under this is known exactly. */
  private static final double NEGLIGIBLE = 1e-7;

  private static final int MAX_PROFILE_POINTS = 60;

  private final SumOfSquares squares;
  private final Minimum best;
  private final double variance;
  private final TDistribution student;
  private final Optional<Cholesky> curvature;
  private final double farthestRoot;
  private final Map<Double, Double> roots = new HashMap<>();

  SquaresIntervals(SumOfSquares squares, Minimum best) {
    this.squares = squares;
    this.best = best;
    variance = best.value() / squares.degreesOfFreedom();
    student = new TDistribution(squares.degreesOfFreedom());
    curvature = Cholesky.of(squares.expand(best.position()).curvature());
    farthestRoot = root(0.999);
  }

  /** Student's t at a level. */
  double root(double level) {
    return roots.computeIfAbsent(level, student::inverseCumulativeProbability);
  }

  /** By the delta method; infinite if the fit does not determine its coordinates. */
  double standardError(ToDoubleFunction<double[]> quantity) {
    double[] slopes = slopes(quantity, best.position());
    return curvature
        .map(matrix -> Math.sqrt(2 * variance * matrix.inverseProduct(slopes, slopes)))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The estimate plus its standard error times Student's t. */
  Spread delta(ToDoubleFunction<double[]> quantity) {
    double point = quantity.applyAsDouble(best.position());
    double error = Math.max(standardError(quantity), Double.MIN_NORMAL);
    return spread(root -> point + root * error, value -> (value - point) / error);
  }

  /**
   * The profile of the quantity, on which sqrt((S - least S) / s^2) is taken as Student's t. Where
   * the profile reaches a limit of the search, the quantiles beyond stay at that limit.
   */
  Spread profile(ToDoubleFunction<double[]> quantity) {
    double error = standardError(quantity);
    if (error < NEGLIGIBLE) {
      return delta(quantity);
    }
    NavigableMap<Double, Double> valuesByRoot = new TreeMap<>();
    valuesByRoot.put(0.0, quantity.applyAsDouble(best.position()));
    walk(quantity, -Math.min(error, 1) / 3, valuesByRoot);
    walk(quantity, Math.min(error, 1) / 3, valuesByRoot);
    NavigableMap<Double, Double> rootsByValue = new TreeMap<>();
    valuesByRoot.forEach((root, value) -> rootsByValue.put(value, root));
    return spread(
        root -> interpolate(valuesByRoot, root), value -> interpolate(rootsByValue, value));
  }

  private Spread spread(DoubleUnaryOperator valueAtRoot, DoubleUnaryOperator rootAtValue) {
    return new Spread() {
      @Override
      public double quantile(double level) {
        return valueAtRoot.applyAsDouble(root(level));
      }

      @Override
      public double below(double value) {
        return student.cumulativeProbability(
            Math.max(-1e6, Math.min(1e6, rootAtValue.applyAsDouble(value))));
      }
    };
  }

  /** A minimum with the quantity pulled towards a target lies on the quantity's profile. */
  private void walk(
      ToDoubleFunction<double[]> quantity, double firstStep, Map<Double, Double> valuesByRoot) {
    double[] x = best.position();
    double value = quantity.applyAsDouble(x);
    double root = 0;
    double step = firstStep;
    for (int i = 0; i < MAX_PROFILE_POINTS && root < farthestRoot; i++) {
      double pull = 16 * variance * Math.max(1, root * root) / (step * step);
      x = squares.descend(pulled(quantity, value + step, pull), x).position();
      double reached = quantity.applyAsDouble(x);
      if (!((reached - value) / step > 0.01)) {
        return;
      }
      double risen = Math.sqrt(Math.max(0, squares.value(x) - best.value()) / variance);
      double rise = Math.max(risen - root, 1e-9);
      value = reached;
      root += rise;
      valuesByRoot.put(Math.copySign(root, step), value);
      step *= Math.max(0.5, Math.min(2, 0.3 * Math.max(1, root / 2) / rise));
    }
  }

  private Objective pulled(ToDoubleFunction<double[]> quantity, double target, double pull) {
    return new Objective() {
      @Override
      public double value(double[] x) {
        double sum = squares.value(x);
        double miss = Double.isFinite(sum) ? quantity.applyAsDouble(x) - target : 0;
        return sum + pull * miss * miss;
      }

      @Override
      public Expansion expand(double[] x) {
        Expansion sum = squares.expand(x);
        double miss = quantity.applyAsDouble(x) - target;
        sum.addSquare(pull, miss, slopes(quantity, x));
        return sum.withValue(sum.value() + pull * miss * miss);
      }
    };
  }

  private static double[] slopes(ToDoubleFunction<double[]> quantity, double[] x) {
    double here = quantity.applyAsDouble(x);
    double[] slopes = new double[x.length];
    Arrays.setAll(
        slopes,
        i -> (quantity.applyAsDouble(Objective.with(x, i, x[i] + DIFFERENCE)) - here) / DIFFERENCE);
    return slopes;
  }

  /** On the straight line between the nearest points, and level beyond the ends. */
  private static double interpolate(NavigableMap<Double, Double> points, double at) {
    double inside = Math.max(points.firstKey(), Math.min(points.lastKey(), at));
    Map.Entry<Double, Double> left = points.floorEntry(inside);
    Map.Entry<Double, Double> right = points.ceilingEntry(inside);
    double width = right.getKey() - left.getKey();
    double share = width > 0 ? (inside - left.getKey()) / width : 0;
    return left.getValue() + share * (right.getValue() - left.getValue());
  }
}
