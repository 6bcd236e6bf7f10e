package io.catchflow.models.catchonly;

import io.catchflow.models.catchonly.CmsyProblem.Window;
import io.catchflow.models.stock.Range;
import java.util.Arrays;

/**
 * A block of Catch-MSY draws that are projected side by side, one in each lane of primitive arrays,
 * by the {@link SchaeferKernel}.
 *
 * <p>A biomass that has fallen to zero or below stays there, so a collapse still shows at the next
 * window and needs no test on the way.
 *
 * <p>The searches for the two ends of a draw's interval try the same 1/K until one lands within it,
 * and so long they share the draw's lane. The upper end then gets a spare lane, after the first
 * {@link #LANES}.
 */
final class CmsyBlock {
  static final int LANES = 256;

  /** Halving a range of 1/K more often than this only meets the rounding of doubles. */
  private static final int MAX_HALVINGS = 56;

  /** Brackets are tight enough once this share of their total width is known to be inside. */
  private static final double TIGHT = 0.9;

  final double[] rate = new double[2 * LANES];
  final double[] start = new double[2 * LANES];

  /** Each year's factor of process error, by year and lane. Without process error, no rows. */
  final double[][] shocks;

  /** After {@link #bracket}: no 1/K under this is viable, as the stock would end too large. */
  final double[] lower = new double[LANES];

  /** After {@link #bracket}: no 1/K over this is viable, as the stock would end too small. */
  final double[] upper = new double[LANES];

  private final CmsyProblem problem;
  private final double[] lowerInside = new double[LANES];
  private final double[] upperInside = new double[LANES];
  private final double[] trial = new double[2 * LANES];
  private final double[] depletion = new double[2 * LANES];
  private final double[] highest = new double[LANES];
  private final int[] upperLane = new int[LANES];
  private int lanesInUse;

  /** Whether the last trial missed a window, as 0 or 1: a branch on it could not be predicted. */
  private final int[] tooLarge = new int[LANES];

  private final int[] tooSmall = new int[LANES];

  CmsyBlock(CmsyProblem problem) {
    this.problem = problem;
    this.shocks = new double[problem.processSd() > 0 ? problem.catches().length : 0][2 * LANES];
  }

  /** Bisects for both ends of each draw's interval of viable 1/K. */
  void bracket() {
    Arrays.fill(lower, problem.inverseK().min());
    Arrays.fill(upperInside, problem.inverseK().min());
    Arrays.fill(upper, problem.inverseK().max());
    Arrays.fill(lowerInside, problem.inverseK().max());
    Arrays.setAll(upperLane, i -> i);
    lanesInUse = LANES;
    for (int halving = 0; halving < MAX_HALVINGS && !isTight(); halving++) {
      chooseTrials();
      runTrials();
      narrow();
    }
  }

  private boolean isTight() {
    double inner = relativeWidth(lowerInside, upperInside);
    // Until some trial has landed inside, this spares the divisions of the outer widths.
    if (inner == 0 && upper[0] > lower[0]) {
      return false;
    }
    return inner >= TIGHT * relativeWidth(lower, upper);
  }

  private double relativeWidth(double[] from, double[] to) {
    double sum = 0;
    for (int i = 0; i < LANES; i++) {
      if (to[i] > from[i]) {
        sum += (to[i] - from[i]) / lower[i];
      }
    }
    return sum;
  }

  private void chooseTrials() {
    for (int i = 0; i < LANES; i++) {
      trial[i] = 0.5 * (lower[i] + lowerInside[i]);
      double forUpper = 0.5 * (upper[i] + upperInside[i]);
      if (upperLane[i] == i && forUpper != trial[i]) {
        upperLane[i] = copyToSpareLane(i);
      }
      trial[upperLane[i]] = forUpper;
    }
  }

  private int copyToSpareLane(int lane) {
    int spare = lanesInUse++;
    rate[spare] = rate[lane];
    start[spare] = start[lane];
    for (double[] year : shocks) {
      year[spare] = year[lane];
    }
    return spare;
  }

  private void runTrials() {
    System.arraycopy(start, 0, depletion, 0, lanesInUse);
    Arrays.fill(tooLarge, 0);
    Arrays.fill(tooSmall, 0);
    int t = 0;
    for (Window window : problem.windows()) {
      project(trial, lanesInUse, t, window.afterYears());
      t = window.afterYears();
      noteMisses(window.depletion().min(), window.depletion().max());
    }
  }

  private void noteMisses(double floor, double ceiling) {
    for (int i = 0; i < LANES; i++) {
      tooLarge[i] |= signBit(ceiling - depletion[i]);
      tooSmall[i] |= signBit(depletion[upperLane[i]] - floor);
    }
  }

  private static int signBit(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> (Long.SIZE - 1));
  }

  private void narrow() {
    double[][] lowerByMiss = {lowerInside, lower};
    double[][] upperByMiss = {upperInside, upper};
    for (int i = 0; i < LANES; i++) {
      lowerByMiss[tooLarge[i]][i] = trial[i];
      upperByMiss[tooSmall[i]][i] = trial[upperLane[i]];
    }
  }

  /** Which draws, at the given 1/K, keep every B/K in (0, 1] and pass through every window. */
  boolean[] viable(double[] inverseK) {
    System.arraycopy(start, 0, depletion, 0, LANES);
    Arrays.fill(highest, 0);
    boolean[] viable = new boolean[LANES];
    Arrays.fill(viable, true);
    int t = 0;
    for (Window window : problem.windows()) {
      for (; t < window.afterYears(); t++) {
        project(inverseK, LANES, t, t + 1);
        raise(highest, depletion);
      }
      keepWithin(window.depletion(), viable);
    }
    return viable;
  }

  private void keepWithin(Range window, boolean[] viable) {
    for (int i = 0; i < LANES; i++) {
      viable[i] &= depletion[i] > 0 && highest[i] <= 1 && window.contains(depletion[i]);
    }
  }

  private void project(double[] inverseK, int lanes, int from, int to) {
    if (shocks.length == 0) {
      SchaeferKernel.project(depletion, rate, inverseK, lanes, problem.catches(), from, to);
      return;
    }
    for (int t = from; t < to; t++) {
      SchaeferKernel.project(depletion, rate, inverseK, lanes, problem.catches(), t, t + 1);
      multiply(depletion, shocks[t], lanes);
    }
  }

  private static void raise(double[] highest, double[] values) {
    for (int i = 0; i < highest.length; i++) {
      highest[i] = Math.max(highest[i], values[i]);
    }
  }

  static void multiply(double[] values, double[] factors, int lanes) {
    for (int i = 0; i < lanes; i++) {
      values[i] *= factors[i];
    }
  }
}
