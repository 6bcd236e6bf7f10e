package io.catchflow.models.sampling;

import io.catchflow.models.sampling.TemperedImportanceSampler.Weights;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Independent draws from one proposal, each weighted by posterior over proposal. The proposal is a
 * fitted mixture with a share of the prior, which bounds the weights wherever the fit is poor.
 */
final class ImportanceSample {
  static final int BLOCK = 256;
  private static final int FROM_PRIOR = 16;
  private static final double PRIOR_SHARE = (double) FROM_PRIOR / BLOCK;

  /** A draw whose log likelihood is this far under the best one known has no weight to speak of. */
  private static final double NEGLIGIBLE = 40;

  /** Keeps the square of a weight finite. Such a weight fails every diagnostic in any case. */
  private static final double MAX_LOG_RATIO = 200;

  private final BayesianModel model;
  private final Mixture mixture;
  private final double bestLogLikelihood;
  private final UniformRandomProvider random;
  private final WeightedPoints points;
  private final double[][] positions;
  private final double[][] byCoordinate;
  private final double[][] work;
  private final double[] densities = new double[BLOCK];

  private long draws;

  ImportanceSample(
      BayesianModel model,
      Mixture mixture,
      double bestLogLikelihood,
      UniformRandomProvider random) {
    this.model = model;
    this.mixture = mixture;
    this.bestLogLikelihood = bestLogLikelihood;
    this.random = random;
    points = new WeightedPoints(model.dimension());
    positions = new double[BLOCK][model.dimension()];
    byCoordinate = new double[model.dimension()][BLOCK];
    work = StudentT.workFor(byCoordinate);
  }

  void addBlock() {
    for (int p = 0; p < BLOCK; p++) {
      if (p < FROM_PRIOR) {
        model.drawPrior(positions[p], random);
      } else {
        mixture.draw(positions[p]);
      }
      for (int i = 0; i < byCoordinate.length; i++) {
        byCoordinate[i][p] = positions[p][i];
      }
    }
    mixture.density(byCoordinate, densities, work);
    for (int p = 0; p < BLOCK; p++) {
      weigh(positions[p], densities[p]);
    }
    draws += BLOCK;
  }

  private void weigh(double[] position, double mixtureDensity) {
    double prior = model.logPrior(position);
    if (prior == Double.NEGATIVE_INFINITY) {
      return;
    }
    double logRatio =
        model.logLikelihood(position, bestLogLikelihood - NEGLIGIBLE) - bestLogLikelihood;
    if (logRatio > -NEGLIGIBLE) {
      double overPrior =
          PRIOR_SHARE + (1 - PRIOR_SHARE) * mixtureDensity * PortableMath.exp(-prior);
      points.add(position, PortableMath.exp(Math.min(logRatio, MAX_LOG_RATIO)) / overPrior);
    }
  }

  long draws() {
    return draws;
  }

  WeightedPoints points() {
    return points;
  }

  Weights weights() {
    return new Weights(draws, points.effectiveSize(), points.largestShare());
  }
}
