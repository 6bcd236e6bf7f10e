package io.catchflow.models.sampling;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * A differentiable density over unbounded coordinates, for {@link Nuts}. An instance may keep
 * working arrays: the sampler calls it from one thread.
 */
public interface Posterior {
  int dimension();

  /**
   * How many leading coordinates are parameters, as opposed to latent states. The sampler learns
   * how every coordinate moves with each of these, at a cost in proportion to their number: zero
   * gives a diagonal metric, and {@link #dimension} a dense one.
   */
  int parameterCount();

  /**
   * The log density up to a constant, with its gradient written to {@code gradient}. Where the
   * density is zero it returns negative infinity, and the gradient is not read.
   */
  double logDensity(double[] position, double[] gradient);

  /** A random start for a chain. Starts should be spread out, or R-hat cannot see a second mode. */
  double[] start(UniformRandomProvider random);

  /** The quantities to keep of a draw, in a new array whose length never changes. */
  double[] quantities(double[] position);

  /** How many leading {@link #quantities} must converge. None of them may be constant. */
  int monitoredCount();

  /**
   * Whether the density has steep walls, at which steps of the usual length are known to diverge.
   * The sampler then starts with shorter ones, and saves a run that it would have dropped.
   */
  default boolean isSteep() {
    return false;
  }
}
