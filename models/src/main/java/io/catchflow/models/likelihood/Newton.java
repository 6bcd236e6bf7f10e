package io.catchflow.models.likelihood;

import io.catchflow.models.linear.Cholesky;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Newton's method in a box, damped as Levenberg and Marquardt do. It holds no state, and its work
 * is bounded by a count of steps.
 */
final class Newton {
  private static final int MAX_STEPS = 80;
  private static final double LONGEST_STEP = 2;
  private static final double MOST_STRETCH = 4;
  private static final double TOLERANCE = 1e-11;
  private static final double LEAST_DAMPING = 1e-10;
  private static final double MOST_DAMPING = 1e10;

  private record Step(Minimum reached, double damping) {}

  private Newton() {}

  /** The local minimum below a start. */
  static Minimum descend(Objective objective, Box box, double[] start) {
    double[] x = box.clamp(start);
    Expansion here = objective.expand(x);
    if (!Double.isFinite(here.value())) {
      return new Minimum(x, Double.POSITIVE_INFINITY, false);
    }
    double damping = 0;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      Optional<Step> step = step(objective, box, x, here, damping);
      if (step.isPresent()) {
        x = step.get().reached().position();
        here = objective.expand(x);
        damping = step.get().damping() < 10 * LEAST_DAMPING ? 0 : step.get().damping() / 10;
      } else if (damping > 0) {
        damping = 0;
      } else {
        return new Minimum(
            x, here.value(), Arrays.stream(here.gradient()).allMatch(Double::isFinite));
      }
    }
    return new Minimum(x, here.value(), false);
  }

  /** The lowest of the minima that a descent finds below one or more starts. */
  static Minimum best(Function<double[], Minimum> descent, List<double[]> starts) {
    return starts.stream().map(descent).reduce(Newton::lower).orElseThrow();
  }

  /** As {@link #best}, with more starts if the first end on a limit or do not converge. */
  static Minimum searchBy(
      Function<double[], Minimum> descent,
      Box box,
      List<double[]> starts,
      Supplier<List<double[]>> retries) {
    Minimum first = best(descent, starts);
    return first.converged() && box.touched(first.position()).isEmpty()
        ? first
        : lower(first, best(descent, retries.get()));
  }

  /** The search by {@link #descend}. */
  static Minimum search(
      Objective objective, Box box, List<double[]> starts, Supplier<List<double[]>> retries) {
    return searchBy(start -> descend(objective, box, start), box, starts, retries);
  }

  static Minimum lower(Minimum one, Minimum other) {
    // A search cut short next to a minimum must not displace the one that settled on it.
    double doubt =
        (rank(one) - rank(other))
            * 100
            * TOLERANCE
            * Math.min(Math.abs(one.value()), Math.abs(other.value()));
    return other.value() < one.value() - doubt ? other : one;
  }

  private static int rank(Minimum minimum) {
    return minimum.converged() ? 1 : 0;
  }

  /** A step downhill with at least the given damping; empty if none is worth taking. */
  private static Optional<Step> step(
      Objective objective, Box box, double[] x, Expansion here, double leastDamping) {
    for (double damping = leastDamping;
        damping < MOST_DAMPING;
        damping = Math.max(LEAST_DAMPING, damping * 10)) {
      Optional<double[]> direction = direction(box, x, here, damping);
      if (direction.isEmpty()) {
        continue;
      }
      if (!(fall(here, direction.get()) > TOLERANCE * Math.abs(here.value()))) {
        break;
      }
      Minimum reached = along(objective, box, x, here, direction.get());
      if (reached.value() < here.value()) {
        return Optional.of(new Step(reached, damping));
      }
      // Damping far below the smallest curvature changes nothing, so skip ahead.
      damping *= damping < 1e-6 ? 10 : 1;
    }
    return Optional.empty();
  }

  /** Empty if the damped curvature is not positive definite. */
  private static Optional<double[]> direction(Box box, double[] x, Expansion here, double damping) {
    int[] free = box.free(x, here.gradient());
    double[] slope = new double[free.length];
    double[][] matrix = Cholesky.part(here.curvature(), free);
    for (int i = 0; i < free.length; i++) {
      slope[i] = here.gradient()[free[i]];
      matrix[i][i] += damping * (Math.abs(matrix[i][i]) + Math.abs(slope[i]) + Double.MIN_NORMAL);
    }
    return Cholesky.of(matrix).map(solver -> shortened(x.length, free, solver.solve(slope)));
  }

  private static double[] shortened(int dimension, int[] free, double[] uphill) {
    double longest = LONGEST_STEP;
    for (double length : uphill) {
      longest = Math.max(longest, Math.abs(length));
    }
    double[] direction = new double[dimension];
    for (int i = 0; i < free.length; i++) {
      direction[free[i]] = -uphill[i] * LONGEST_STEP / longest;
    }
    return direction;
  }

  /** How far the value would fall over a step if the slope held. */
  private static double fall(Expansion here, double[] direction) {
    double fall = 0;
    for (int i = 0; i < direction.length; i++) {
      fall -= here.gradient()[i] * direction[i];
    }
    return fall;
  }

  /**
   * The better of the full step and the lowest point of a parabola through it. With large residuals
   * Gauss and Newton's steps are too long or too short, and would take hundreds to settle.
   */
  private static Minimum along(
      Objective objective, Box box, double[] x, Expansion here, double[] direction) {
    Minimum full = at(objective, box, x, direction, 1);
    double fall = fall(here, direction);
    double bend = full.value() - here.value() + fall;
    double length = bend > 0 ? Math.min(MOST_STRETCH, fall / (2 * bend)) : MOST_STRETCH;
    boolean worthTrying = length > 1.5 || (length > 0.1 && length < 0.75);
    return worthTrying ? lower(full, at(objective, box, x, direction, length)) : full;
  }

  private static Minimum at(
      Objective objective, Box box, double[] x, double[] direction, double length) {
    double[] moved = new double[x.length];
    Arrays.setAll(moved, i -> x[i] + length * direction[i]);
    double[] inside = box.clamp(moved);
    return new Minimum(inside, objective.value(inside), false);
  }
}
