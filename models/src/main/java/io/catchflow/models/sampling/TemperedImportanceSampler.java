package io.catchflow.models.sampling;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Sampling importance resampling from a proposal that tempered {@link Particles} have found.
 *
 * <p>Particles share ancestors, so their own weights overstate what they know. They only shape the
 * proposal. The answer and its diagnostics come from fresh, independent draws, and if their weights
 * are too uneven, the proposal is fitted again with their help for a sample twice as large.
 *
 * @param effectiveDraws the effective sample size wanted
 * @param maxEvaluations the budget of positions tried; only the last block of draws may overrun it
 */
public record TemperedImportanceSampler(int particles, int effectiveDraws, long maxEvaluations) {
  /** No draw may hold this share of the weight, so over 100 draws are always effective. */
  public static final double MAX_WEIGHT = 0.01;

  private static final int MIN_PARTICLES = 50;
  private static final int FIRST_DRAWS_PER_EFFECTIVE = 8;
  private static final long MAX_DRAWS = 1 << 20;

  /**
   * How even the importance weights are.
   *
   * @param largest the heaviest draw's share of all weight
   */
  public record Weights(long draws, double effectiveSampleSize, double largest) {
    /** The weights' standard deviation over their mean, with the draws of no weight counted. */
    public double coefficientOfVariation() {
      return Math.sqrt(Math.max(draws / effectiveSampleSize - 1, 0));
    }
  }

  /** How a run ended. Only a run that converged has draws. */
  public sealed interface Result {}

  /**
   * The largest weight is under the limit. If the budget ran out, fewer draws are effective than
   * were wanted.
   *
   * @param positions resampled to equal weights; twice as many as the effective draws wanted
   */
  public record Converged(List<double[]> positions, Weights weights, long evaluations)
      implements Result {}

  /** The budget ran out while one draw still held too much of the weight. */
  public record NotConverged(Weights weights) implements Result {}

  /** The likelihood was zero at nearly every draw from the prior. */
  public record NoStart(long tried) implements Result {}

  /** The budget ran out before the particles reached the posterior. */
  record OutOfBudget() implements Result {}

  public TemperedImportanceSampler {
    if (particles < MIN_PARTICLES || effectiveDraws < 1 || maxEvaluations < 1) {
      throw new IllegalArgumentException(
          "needs %s particles, 1 effective draw and 1 evaluation or more, but has %s, %s and %s"
              .formatted(MIN_PARTICLES, particles, effectiveDraws, maxEvaluations));
    }
  }

  /** Samples a model of at most seven dimensions. */
  public Result sample(BayesianModel model, UniformRandomProvider random) {
    if (model.dimension() > StudentT.MAX_DIMENSION) {
      throw new IllegalArgumentException("too many dimensions: " + model.dimension());
    }
    Particles population = new Particles(model, particles, maxEvaluations, random);
    if (population.populate() < MIN_PARTICLES) {
      return new NoStart(population.evaluations());
    }
    return population.temper() ? weigh(model, population, random) : new OutOfBudget();
  }

  private Result weigh(BayesianModel model, Particles population, UniformRandomProvider random) {
    long spent = population.evaluations();
    long size = (long) FIRST_DRAWS_PER_EFFECTIVE * effectiveDraws;
    WeightedPoints guide = population.points();
    while (true) {
      long left = maxEvaluations - spent;
      // A sample takes all that is left if its successor could not be larger.
      long limit = Math.min(left < 3 * size ? left : size, MAX_DRAWS);
      ImportanceSample sample =
          new ImportanceSample(
              model, new Mixture(guide, random), population.bestLogLikelihood(), random);
      while (sample.draws() < limit && !isEnough(sample.weights())) {
        sample.addBlock();
      }
      spent += sample.draws();
      if (isEnough(sample.weights()) || spent >= maxEvaluations || limit == MAX_DRAWS) {
        return result(sample, spent, random);
      }
      guide = population.points();
      if (sample.points().effectiveSize() > 0) {
        sample.points().resampleInto(guide, 3 * particles, random);
      }
      size *= 2;
    }
  }

  private boolean isEnough(Weights weights) {
    return weights.effectiveSampleSize() >= effectiveDraws && weights.largest() < MAX_WEIGHT;
  }

  private Result result(ImportanceSample sample, long spent, UniformRandomProvider random) {
    if (!(sample.weights().largest() < MAX_WEIGHT)) {
      return new NotConverged(sample.weights());
    }
    WeightedPoints points = sample.points();
    int[] chosen = points.resample(2 * effectiveDraws, random);
    return new Converged(
        Arrays.stream(chosen).mapToObj(points::position).toList(), sample.weights(), spent);
  }
}
