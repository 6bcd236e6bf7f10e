package io.catchflow.models.catchonly;

import io.catchflow.models.catchonly.CmsyProblem.Window;
import java.util.Arrays;

/**
 * A block of Catch-MSY draws that are projected side by side, one in each lane of primitive arrays,
 * so that the innermost loop has no branch and compiles to vector instructions.
 *
 * <p>A biomass that has fallen below zero stays there, so a collapse still shows at the next window
 * and needs no test on the way.
 */
final class CmsyBlock {
  static final int LANES = 256;

  /** Halving a range of 1/K more often than this only meets the rounding of doubles. */
  private static final int MAX_HALVINGS = 56;

  /** Brackets are tight enough once this share of their total width is known to be inside. */
  private static final double TIGHT = 0.9;

  final double[] rate = new double[LANES];
  final double[] start = new double[LANES];

  /** Each year's factor of process error, by year and lane. Without process error, no rows. */
  final double[][] shocks;

  /** After {@link #bracket}: no 1/K under this is viable, as the stock would end too large. */
  final double[] lower = new double[LANES];

  /** After {@link #bracket}: no 1/K over this is viable, as the stock would end too small. */
  final double[] upper = new double[LANES];

  private final CmsyProblem problem;
  private final double[] lowerInside = new double[LANES];
  private final double[] upperInside = new double[LANES];
  private final double[] trial = new double[LANES];
  private final double[] depletion = new double[LANES];
  private final boolean[] missed = new boolean[LANES];

  CmsyBlock(CmsyProblem problem) {
    this.problem = problem;
    this.shocks = new double[problem.processSd() > 0 ? problem.catches().length : 0][LANES];
  }

  /** Bisects for both ends of each lane's interval of viable 1/K. */
  void bracket() {
    Arrays.fill(lower, problem.inverseK().min());
    Arrays.fill(upperInside, problem.inverseK().min());
    Arrays.fill(upper, problem.inverseK().max());
    Arrays.fill(lowerInside, problem.inverseK().max());
    for (int halving = 0; halving < MAX_HALVINGS && !isTight(); halving++) {
      halve(lower, lowerInside, true);
      halve(upper, upperInside, false);
    }
  }

  private boolean isTight() {
    double outer = 0;
    double inner = 0;
    for (int i = 0; i < LANES; i++) {
      outer += Math.max(0, upper[i] - lower[i]) / lower[i];
      inner += Math.max(0, upperInside[i] - lowerInside[i]) / lower[i];
    }
    return inner >= TIGHT * outer;
  }

  private void halve(double[] outside, double[] inside, boolean againstCeiling) {
    for (int i = 0; i < LANES; i++) {
      trial[i] = 0.5 * (outside[i] + inside[i]);
    }
    System.arraycopy(start, 0, depletion, 0, LANES);
    Arrays.fill(missed, false);
    int t = 0;
    for (Window window : problem.windows()) {
      for (; t < window.afterYears(); t++) {
        step(t, trial);
      }
      double floor = window.depletion().min();
      double ceiling = window.depletion().max();
      for (int i = 0; i < LANES; i++) {
        missed[i] |= againstCeiling ? depletion[i] > ceiling : depletion[i] < floor;
      }
    }
    for (int i = 0; i < LANES; i++) {
      (missed[i] ? outside : inside)[i] = trial[i];
    }
  }

  /** Which lanes, at the given 1/K, keep every B/K in (0, 1] and pass through every window. */
  boolean[] viable(double[] inverseK) {
    System.arraycopy(start, 0, depletion, 0, LANES);
    boolean[] viable = new boolean[LANES];
    Arrays.fill(viable, true);
    int t = 0;
    for (Window window : problem.windows()) {
      for (; t < window.afterYears(); t++) {
        step(t, inverseK);
        for (int i = 0; i < LANES; i++) {
          if (!(depletion[i] > 0 && depletion[i] <= 1)) {
            viable[i] = false;
          }
        }
      }
      for (int i = 0; i < LANES; i++) {
        viable[i] &= window.depletion().contains(depletion[i]);
      }
    }
    return viable;
  }

  private void step(int t, double[] inverseK) {
    grow(depletion, rate, inverseK, problem.catches()[t]);
    if (shocks.length > 0) {
      multiply(depletion, shocks[t]);
    }
  }

  /** One year of Schaefer dynamics, in place: P + r P (1 - P) - C/K. */
  static void grow(double[] p, double[] r, double[] inverseK, double scaledCatch) {
    for (int i = 0; i < p.length; i++) {
      p[i] = p[i] + r[i] * p[i] * (1 - p[i]) - scaledCatch * inverseK[i];
    }
  }

  static void multiply(double[] values, double[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
  }
}
