package io.catchflow.models.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The No-U-Turn transition: a Hamiltonian path that doubles, forwards or backwards at random, until
 * it turns on itself, and a point drawn from it in proportion to its density.
 *
 * <p>Hoffman and Gelman (2014), with the multinomial draw and the summed-momentum test of
 * Betancourt (2017). All its arrays are made once.
 */
final class Trajectory {
  private static final int MAX_DOUBLINGS = 9;

  /** An error in energy over this is a divergence. Its exponential still fits a double. */
  private static final double MAX_ENERGY_ERROR = 500;

  /** An end of the path, from which it grows. */
  private final class End {
    final double[] position = new double[dimension];
    final double[] momentum = new double[dimension];
    final double[] force = new double[dimension];
  }

  /** A stretch of the path, with the momenta at its ends in the order in which it was walked. */
  private final class Stretch {
    double[] first = new double[dimension];
    double[] last = new double[dimension];
    double[] chosen = new double[dimension];
    final double[] momentumSum = new double[dimension];
    double weight;

    void setTo(End point, double pointWeight) {
      copy(point.momentum, first);
      copy(point.momentum, last);
      copy(point.momentum, momentumSum);
      copy(point.position, chosen);
      weight = pointWeight;
    }

    void reverse() {
      double[] oldFirst = first;
      first = last;
      last = oldFirst;
    }
  }

  private final Posterior posterior;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final int dimension;
  private final End forward;
  private final End backward;
  private final Stretch whole;
  private final Stretch extension;
  private final Stretch[] secondHalves = new Stretch[MAX_DOUBLINGS];

  private Metric metric;
  private long gradients;
  private double startEnergy;
  private double acceptanceSum;
  private int steps;
  private boolean diverged;

  Trajectory(Posterior posterior, UniformRandomProvider random) {
    this.posterior = posterior;
    this.random = random;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.dimension = posterior.dimension();
    this.metric = Metric.unit(dimension);
    this.forward = new End();
    this.backward = new End();
    this.whole = new Stretch();
    this.extension = new Stretch();
    Arrays.setAll(secondHalves, depth -> new Stretch());
  }

  void use(Metric newMetric) {
    metric = newMetric;
  }

  /** Moves {@code position}, where the density must be above zero, to the chain's next state. */
  void advance(double[] position, double step) {
    begin(position);
    boolean forwards = true;
    for (int depth = 0; depth < MAX_DOUBLINGS; depth++) {
      if (random.nextBoolean()) {
        forwards = !forwards;
        whole.reverse();
      }
      if (!walk(forwards ? forward : backward, forwards ? step : -step, depth, extension)
          || !join(whole, extension, depth, extension.weight / whole.weight)) {
        break;
      }
    }
    copy(whole.chosen, position);
  }

  /** The last transition's mean Metropolis acceptance over its path. */
  double acceptance() {
    return acceptanceSum / steps;
  }

  /** Whether the last transition ended because the integrator broke down. */
  boolean diverged() {
    return diverged;
  }

  /** The number of gradients evaluated so far. */
  long gradients() {
    return gradients;
  }

  private void begin(double[] position) {
    copy(position, forward.position);
    for (int i = 0; i < dimension; i++) {
      forward.momentum[i] = normal.sample();
    }
    startEnergy = kineticEnergy(forward) - evaluate(forward);
    copy(position, backward.position);
    copy(forward.momentum, backward.momentum);
    copy(forward.force, backward.force);
    whole.setTo(forward, 1);
    acceptanceSum = 0;
    steps = 0;
    diverged = false;
  }

  /** Takes 2^depth steps into {@code out}. False if they diverge, or turn among themselves. */
  private boolean walk(End end, double step, int depth, Stretch out) {
    if (depth == 0) {
      return leapfrog(end, step, out);
    }
    Stretch second = secondHalves[depth];
    return walk(end, step, depth - 1, out)
        && walk(end, step, depth - 1, second)
        && join(out, second, depth - 1, second.weight / (out.weight + second.weight));
  }

  private boolean leapfrog(End end, double step, Stretch out) {
    Vectors.addMultiple(end.momentum, step / 2, end.force);
    metric.drift(end.position, step, end.momentum);
    double logDensity = evaluate(end);
    Vectors.addMultiple(end.momentum, step / 2, end.force);
    double error = kineticEnergy(end) - logDensity - startEnergy;
    steps++;
    if (!(Math.abs(error) < MAX_ENERGY_ERROR)) {
      diverged = true;
      return false;
    }
    out.setTo(end, PortableMath.exp(-error));
    acceptanceSum += Math.min(1, out.weight);
    return true;
  }

  /**
   * Appends {@code next} to {@code path}, both of 2^depth points, taking its point with the given
   * chance. False if the result turns, as a whole or across the seam, where a nearly periodic orbit
   * would hide a turn.
   */
  private boolean join(Stretch path, Stretch next, int depth, double chance) {
    boolean onward =
        isOnward(path.first, path.momentumSum, next.momentumSum, next.last)
            && (depth == 0 || isOnwardAtSeam(path, next));
    if (random.nextDouble() < chance) {
      copy(next.chosen, path.chosen);
    }
    Vectors.addMultiple(path.momentumSum, 1, next.momentumSum);
    copy(next.last, path.last);
    path.weight += next.weight;
    return onward;
  }

  private static boolean isOnwardAtSeam(Stretch path, Stretch next) {
    return isOnward(path.first, path.momentumSum, next.first, next.first)
        && isOnward(path.last, path.last, next.momentumSum, next.last);
  }

  /** Whether the momenta at both ends still point along the sum of the two parts between them. */
  private static boolean isOnward(double[] first, double[] part, double[] rest, double[] last) {
    double atFirst = 0;
    double atLast = 0;
    for (int i = 0; i < first.length; i++) {
      double sum = part[i] + rest[i];
      atFirst += first[i] * sum;
      atLast += last[i] * sum;
    }
    return atFirst > 0 && atLast > 0;
  }

  private double evaluate(End end) {
    gradients++;
    double logDensity = posterior.logDensity(end.position, end.force);
    metric.toForce(end.force);
    return logDensity;
  }

  private static double kineticEnergy(End end) {
    return Vectors.dot(end.momentum, end.momentum) / 2;
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }
}
