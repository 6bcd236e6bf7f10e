package io.catchflow.models.ecosystem;

import io.catchflow.models.status.Summary;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.InverseErf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DirichletSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * A Latin hypercube whose columns are named. A name always gives the same column, so whatever
 * shares an unknown shares its draws, wherever and whenever it is worked out.
 */
final class Deviates {
  /** Beta draws for each stratum. Their mean is far cheaper than the inverse distribution. */
  private static final int PER_STRATUM = 8;

  /** Production stays this near its mean on both sides, so it is above zero and unbiased. */
  private static final double MAX_DEPARTURE = 0.95;

  /** The normal scores of a summary's five quantiles. */
  private static final double[] SCORES = {-1.959964, -0.674490, 0, 0.674490, 1.959964};

  private final long seed;
  private final int count;
  private final double[] normalScores;

  Deviates(long seed, int count) {
    this.seed = seed;
    this.count = count;
    normalScores = column(i -> Math.sqrt(2) * InverseErf.value((2.0 * i + 1) / count - 1));
  }

  /** Normal factors with a mean of 1. */
  double[] factors(String name, double cv) {
    double[] draws =
        column(i -> 1 + Math.max(-MAX_DEPARTURE, Math.min(MAX_DEPARTURE, cv * normalScores[i])));
    return ArraySampler.shuffle(random(name), draws);
  }

  double[] uniform(String name, double min, double max) {
    return ArraySampler.shuffle(
        random(name, min, max), column(i -> min + (max - min) * (i + 0.5) / count));
  }

  double[] beta(String name, Efficiency efficiency) {
    if (efficiency.isFixed()) {
      return column(i -> efficiency.mean());
    }
    UniformRandomProvider random = random(name, efficiency.mean(), efficiency.cv());
    ContinuousSampler sampler = ChengBetaSampler.of(random, efficiency.alpha(), efficiency.beta());
    double[] sorted = new double[count * PER_STRATUM];
    Arrays.setAll(sorted, i -> sampler.sample());
    Arrays.sort(sorted);
    double[] draws = new double[count];
    for (int i = 0; i < sorted.length; i++) {
      draws[i / PER_STRATUM] += sorted[i] / PER_STRATUM;
    }
    return ArraySampler.shuffle(random, draws);
  }

  /**
   * Dirichlet shares, by the part and then the draw. A part's mean is its weight over their sum.
   */
  double[][] dirichlet(String name, double[] weights) {
    double[][] shares = new double[weights.length][count];
    DirichletSampler sampler = DirichletSampler.of(random(name), weights);
    for (int d = 0; d < count; d++) {
      double[] draw = sampler.sample();
      for (int part = 0; part < draw.length; part++) {
        shares[part][d] = draw[part];
      }
    }
    return shares;
  }

  /** Draws with these quantiles: linear in the normal score between them, and never negative. */
  double[] quantiles(String name, Summary of) {
    double[] values = {of.q025(), of.q25(), of.q50(), of.q75(), of.q975()};
    double[] draws =
        column(
            i -> {
              int from = 0;
              while (from < SCORES.length - 2 && normalScores[i] > SCORES[from + 1]) {
                from++;
              }
              double along = (normalScores[i] - SCORES[from]) / (SCORES[from + 1] - SCORES[from]);
              return Math.max(0, values[from] + along * (values[from + 1] - values[from]));
            });
    return ArraySampler.shuffle(random(name), draws);
  }

  double[] column(IntToDoubleFunction draw) {
    double[] draws = new double[count];
    Arrays.setAll(draws, draw);
    return draws;
  }

  /** Another distribution under the same name is another unknown. */
  private UniformRandomProvider random(String name, double... parameters) {
    byte[] text =
        (seed + "/" + name + "/" + Arrays.toString(parameters)).getBytes(StandardCharsets.UTF_8);
    UUID hash = UUID.nameUUIDFromBytes(text);
    return RandomSource.XO_SHI_RO_256_PP.create(
        hash.getMostSignificantBits() ^ hash.getLeastSignificantBits());
  }
}
