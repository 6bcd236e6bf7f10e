package io.catchflow.models.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A mixture of t distributions fitted to weighted points by expectation and maximisation, as a
 * proposal for importance sampling. Each part is somewhat wider than its points, on purpose.
 */
final class Mixture {
  private static final int PARTS = 16;
  private static final int ITERATIONS = 8;

  /** A part's last scale counts as this many points, so that none collapses on a heavy point. */
  private static final double INERTIA_POINTS = 5;

  /** The parts start with this share of the variance of all points. */
  private static final double FIRST_VARIANCE = 0.25;

  /**
   * The share of all draws that is spread evenly over the parts, so that light ones are visited.
   */
  private static final double EVEN_SHARE = 0.15;

  private final StudentT[] parts = new StudentT[PARTS];
  private final double[] shares = new double[PARTS];
  private final DiscreteSampler chooser;
  private final ZigguratSampler.NormalizedGaussian normal;

  Mixture(WeightedPoints sample, UniformRandomProvider random) {
    double[][] points = sample.coordinates();
    double[] weights = sample.weights();
    double[][] work = StudentT.workFor(points);
    StudentT whole =
        new StudentT(new double[points.length], new double[points.length][points.length])
            .refitted(points, weights, 0, work);
    int[] centres = sample.resample(PARTS, random);
    Arrays.setAll(parts, k -> whole.movedTo(sample.position(centres[k]), FIRST_VARIANCE));
    Arrays.fill(shares, 1.0 / PARTS);
    double[][] claims = new double[PARTS][weights.length];
    for (int i = 0; i < ITERATIONS; i++) {
      improve(points, weights, claims, work);
    }
    chooser = GuideTableDiscreteSampler.of(random, shares);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
  }

  private void improve(double[][] points, double[] weights, double[][] claims, double[][] work) {
    double[] perDensity = new double[weights.length];
    for (int k = 0; k < PARTS; k++) {
      parts[k].density(points, shares[k], claims[k], work);
      Vectors.addMultiple(perDensity, 1, claims[k]);
    }
    double total = 0;
    for (int p = 0; p < weights.length; p++) {
      perDensity[p] = weights[p] / perDensity[p];
      total += weights[p];
    }
    for (int k = 0; k < PARTS; k++) {
      shares[k] =
          (1 - EVEN_SHARE) * Vectors.dot(claims[k], perDensity) / total + EVEN_SHARE / PARTS;
      StudentT.multiply(claims[k], perDensity, claims[k]);
      parts[k] = parts[k].refitted(points, claims[k], INERTIA_POINTS, work);
    }
  }

  void draw(double[] position) {
    parts[chooser.sample()].draw(position, normal);
  }

  /** Writes each point's density to {@code out}, with room from {@link StudentT#workFor}. */
  void density(double[][] points, double[] out, double[][] work) {
    Arrays.fill(out, 0);
    double[] ofPart = work[points.length];
    for (int k = 0; k < PARTS; k++) {
      parts[k].density(points, shares[k], ofPart, work);
      Vectors.addMultiple(out, 1, ofPart);
    }
  }
}
