package io.catchflow.models.likelihood;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.stock.Index;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The negative log likelihood of a Schaefer stock with both kinds of error, its yearly log biomass
 * integrated out by Laplace's approximation. The coordinates are the logarithms of K over the
 * largest biomass, MSY/K, the process SD and the measurement SD.
 *
 * <p>Each state meets only its neighbours, so the curvature is tridiagonal, and a Newton step or
 * the determinant costs one pass over the years.
 */
final class LaplaceLikelihood implements Objective {
  private static final int MAX_STEPS = 60;
  private static final int MAX_HALVINGS = 12;
  private static final double SETTLED = 1e-9;

  /** A step that promises less than this is safe, and its gain would be lost in rounding. */
  private static final double SAFE_FALL = 1e-6;

  private static final double LOG_TWO_PI = StrictMath.log(2 * Math.PI);

  private final int size;
  private final double[] times;
  private final double[] logs;
  private final boolean[] observed;
  private final double[] removed;
  private final int observations;
  private final double logSpans;

  /** There is one state a calendar year. In a gap, it is timed like the value before. */
  LaplaceLikelihood(BiomassSeries series) {
    List<Index.Point> points = series.index().points();
    int firstYear = points.get(0).year();
    size = series.lastYear() - firstYear + 1;
    observations = points.size();
    times = new double[size];
    logs = new double[size];
    observed = new boolean[size];
    int before = 0;
    for (Index.Point point : points) {
      int at = point.year() - firstYear;
      times[at] = point.time();
      logs[at] = StrictMath.log(series.scaled(point));
      observed[at] = true;
      for (int t = before + 1; t < at; t++) {
        times[t] = times[t - 1] + 1;
        logs[t] = logs[t - 1] + (logs[at] - logs[before]) / (at - before);
      }
      before = at;
    }
    removed = new double[size - 1];
    Arrays.setAll(removed, t -> series.removed(times[t], times[t + 1]));
    logSpans =
        IntStream.range(1, size).mapToDouble(t -> StrictMath.log(times[t] - times[t - 1])).sum();
  }

  double[] times() {
    return times.clone();
  }

  @Override
  public double value(double[] x) {
    States states = new States(x);
    if (!states.settle()) {
      return Double.POSITIVE_INFINITY;
    }
    // Scaled by the process variance, the pivots' product rarely needs a logarithm.
    double logDeterminant = -2 * size * x[2];
    double product = 1;
    for (double pivot : states.pivots) {
      product *= pivot / states.processPrecision;
      if (product > 1e100 || product < 1e-100) {
        logDeterminant += PortableMath.log(product);
        product = 1;
      }
    }
    logDeterminant += PortableMath.log(product);
    return states.misfit
        + (size - 1) * x[2]
        + observations * x[3]
        + (logDeterminant + logSpans + (observations - 1) * LOG_TWO_PI) / 2;
  }

  /**
   * The biomass at each of {@link #times}, drawn from the normal approximation about its mode.
   *
   * @param x a position whose value is finite
   */
  double[] biomass(double[] x, DoubleSupplier normal) {
    States states = new States(x);
    states.settle();
    double[] biomass = new double[size];
    double deviation = 0;
    for (int t = size - 1; t >= 0; t--) {
      deviation =
          normal.getAsDouble() / Math.sqrt(states.pivots[t])
              - states.beside[t] / states.pivots[t] * deviation;
      biomass[t] = PortableMath.exp(states.state[t] + deviation);
    }
    return biomass;
  }

  /** The search for the most likely log biomasses, given the parameters. */
  private final class States {
    private final double perCapacity;
    private final double rate;
    private final double processPrecision;
    private final double measurementPrecision;
    private final double[] state = logs.clone();
    private final double[] gradient = new double[size];
    private final double[] diagonal = new double[size];
    private final double[] bends = new double[size];
    private final double[] beside = new double[size];
    private final double[] pivots = new double[size];
    private final double[] step = new double[size];
    private double misfit;

    States(double[] x) {
      perCapacity = PortableMath.exp(-x[0]);
      rate = 4 * PortableMath.exp(x[1]);
      processPrecision = PortableMath.exp(-2 * x[2]);
      measurementPrecision = PortableMath.exp(-2 * x[3]);
    }

    /** Finds the mode, and leaves the pivots of its curvature. False if there is none. */
    boolean settle() {
      evaluate();
      for (int i = 0; i < MAX_STEPS; i++) {
        boolean exact = factor(1);
        if (!exact && !factor(0)) {
          return false;
        }
        double longest = solve();
        if (longest < SETTLED) {
          return exact;
        }
        if (!advance(Math.min(1, 1 / longest))) {
          return false;
        }
      }
      return false;
    }

    private boolean advance(double length) {
      double before = misfit;
      double fall = 0;
      for (int t = 0; t < size; t++) {
        fall += gradient[t] * step[t];
      }
      double move = -length;
      double left = length;
      for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
        for (int t = 0; t < size; t++) {
          state[t] += move * step[t];
        }
        evaluate();
        if (misfit < before || fall < SAFE_FALL) {
          return true;
        }
        left /= 2;
        move = left;
      }
      return false;
    }

    private void evaluate() {
      misfit = 0;
      for (int t = 0; t < size; t++) {
        double precision = observed[t] ? measurementPrecision : 0;
        gradient[t] = precision * (state[t] - logs[t]);
        diagonal[t] = precision;
        misfit += gradient[t] * (state[t] - logs[t]) / 2;
      }
      for (int t = 0; t < size - 1; t++) {
        double span = times[t + 1] - times[t];
        double biomass = PortableMath.exp(state[t]);
        double crowding = span * rate * biomass * perCapacity;
        double harvest = removed[t] / biomass;
        double u = 1 + span * rate - crowding - harvest;
        double root = SoftFloor.root(u);
        double error = state[t + 1] - state[t] - SoftFloor.log(u, root);
        double response = (harvest - crowding) / root;
        double slope = 1 + response;
        double precision = processPrecision / span;
        misfit += precision * error * error / 2;
        gradient[t] -= precision * error * slope;
        gradient[t + 1] += precision * error;
        diagonal[t] += precision * slope * slope;
        diagonal[t + 1] += precision;
        beside[t] = -precision * slope;
        bends[t] = precision * error * (crowding + harvest + u * response * response) / root;
      }
    }

    /** Factors the curvature: exact with a share of 1, and Gauss and Newton's with 0. */
    private boolean factor(double bendShare) {
      for (int t = 0; t < size; t++) {
        double inherited = t == 0 ? 0 : beside[t - 1] * beside[t - 1] / pivots[t - 1];
        pivots[t] = diagonal[t] + bendShare * bends[t] - inherited;
        if (!(pivots[t] > 0)) {
          return false;
        }
      }
      return true;
    }

    /** Works out the Newton step, uphill, and returns its longest part. */
    private double solve() {
      for (int t = 0; t < size; t++) {
        step[t] = (gradient[t] - (t == 0 ? 0 : beside[t - 1] * step[t - 1])) / pivots[t];
      }
      double longest = Math.abs(step[size - 1]);
      for (int t = size - 2; t >= 0; t--) {
        step[t] -= beside[t] / pivots[t] * step[t + 1];
        longest = Math.max(longest, Math.abs(step[t]));
      }
      return longest;
    }
  }
}
