package io.catchflow.models.likelihood;

import io.catchflow.models.sampling.BayesianModel;
import io.catchflow.models.sampling.TemperedImportanceSampler;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws from a likelihood, with a prior that is flat within a box. */
final class LikelihoodDraws {
  static final NoEstimate FAILURE =
      new NoEstimate(
          Reason.NOT_CONVERGED,
          "The best fit was found, but its likelihood is too irregular to draw intervals from. Try"
              + " another seed, or bayes-pella.");

  private static final int PARTICLES = 300;
  private static final long EVALUATIONS_PER_DRAW = 600;

  private LikelihoodDraws() {}

  /** Equally weighted positions, about {@code count} of them; empty if the sampler failed. */
  static List<double[]> of(
      Objective negativeLogLikelihood, Box box, int count, UniformRandomProvider random) {
    double logVolume =
        IntStream.range(0, box.dimension())
            .mapToDouble(i -> StrictMath.log(box.upper(i) - box.lower(i)))
            .sum();
    BayesianModel model =
        new BayesianModel() {
          @Override
          public int dimension() {
            return box.dimension();
          }

          @Override
          public void drawPrior(double[] position, UniformRandomProvider source) {
            Arrays.setAll(position, i -> source.nextDouble(box.lower(i), box.upper(i)));
          }

          @Override
          public double logPrior(double[] x) {
            return Arrays.equals(x, box.clamp(x)) ? -logVolume : Double.NEGATIVE_INFINITY;
          }

          @Override
          public double logLikelihood(double[] position, double floor) {
            double value = negativeLogLikelihood.value(position);
            return Double.isFinite(value) ? -value : Double.NEGATIVE_INFINITY;
          }
        };
    long budget = EVALUATIONS_PER_DRAW * Math.max(count, 500);
    return new TemperedImportanceSampler(PARTICLES, count / 2, budget).sample(model, random)
            instanceof TemperedImportanceSampler.Converged sample
        ? sample.positions()
        : List.of();
  }
}
