package io.catchflow.models.likelihood;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The random numbers of one fit. */
final class Noise {
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;

  Noise(UniformRandomProvider random) {
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
  }

  double normal() {
    return normal.sample();
  }

  /** An index from {@code first} to just under {@code end}. */
  int index(int first, int end) {
    return random.nextInt(first, end);
  }

  /**
   * The factor for one bootstrap sample's residuals, sqrt(count / chi-squared). It restores what
   * the fit took from them, and allows for their SD being only an estimate.
   */
  double inflation(int count, int degreesOfFreedom) {
    return Math.sqrt(
        count
            / AhrensDieterMarsagliaTsangGammaSampler.of(random, degreesOfFreedom / 2.0, 2)
                .sample());
  }
}
