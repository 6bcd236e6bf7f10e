package io.catchflow.models.sampling;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * A prior and a likelihood over a few coordinates, for {@link TemperedImportanceSampler}. Either
 * may have hard edges, and neither needs a gradient.
 */
public interface BayesianModel {
  int dimension();

  /** Writes a draw from the prior to {@code position}. */
  void drawPrior(double[] position, UniformRandomProvider random);

  /** The log prior density, which must integrate to one; negative infinity where it is zero. */
  double logPrior(double[] position);

  /**
   * The log likelihood up to a constant, at a position that the prior allows; negative infinity
   * where it is zero. A value under {@code floor} is of no use to the caller, so the model may stop
   * early and return negative infinity for it.
   */
  double logLikelihood(double[] position, double floor);
}
