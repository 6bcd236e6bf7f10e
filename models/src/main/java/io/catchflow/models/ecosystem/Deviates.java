package io.catchflow.models.ecosystem;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.InverseErf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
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
