package io.catchflow.models.catchonly;

import static io.catchflow.models.catchonly.CmsyBlock.LANES;

import io.catchflow.models.stock.Range;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Importance sampling of a Catch-MSY posterior, for one fit.
 *
 * <p>Given r, the first depletion and any process errors, a larger K leaves a larger stock, so the
 * viable K form one interval. Each draw takes those from the prior, brackets the interval, takes ln
 * K uniformly within it, and weighs as much as the interval is long in ln K. The work is then about
 * the same whether a tenth of the prior is viable or a millionth. Every draw is still checked,
 * because a bracket is slightly too wide, and with r above 1 or process error a path can pass K.
 */
final class CmsySampler {
  /** The sampler gives up after this many proposals for each effective draw wanted. */
  private static final int MAX_EFFORT = 16;

  /** It gives up sooner if this many proposals have all failed. */
  private static final int HOPELESS = 4096;

  /**
   * Steps of a Kronecker sequence, which covers the unit cube more evenly than random points do:
   * the first three powers of 1/g, where g is the positive root of g^4 = g + 1.
   */
  private static final double[] STEPS = {
    0.8191725133961645, 0.6710436067037893, 0.5497004779019703
  };

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Draw(double weight, double rate, double inverseK, double start, double[] shocks) {}

  private final CmsyProblem problem;
  private final UniformRandomProvider random;
  private final CmsyBlock block;
  private final double[] point;
  private final List<Draw> viable = new ArrayList<>();
  private int proposals;
  private double weightSum;
  private double squaredWeightSum;

  CmsySampler(CmsyProblem problem, UniformRandomProvider random) {
    this.problem = problem;
    this.random = random;
    this.block = new CmsyBlock(problem);
    this.point = random.doubles(STEPS.length).toArray();
  }

  /** Draws until the effective sample size is as wanted, or the effort allowed is spent. */
  void sample(int wanted) {
    while (effectiveDraws() < wanted
        && proposals < (viable.isEmpty() ? HOPELESS : MAX_EFFORT * wanted)) {
      sampleBlock();
    }
  }

  /** Kish's effective sample size. */
  double effectiveDraws() {
    return viable.isEmpty() ? 0 : weightSum * weightSum / squaredWeightSum;
  }

  /** The share of the prior that is viable: what plain rejection would accept. */
  double viableShare() {
    return weightSum
        / proposals
        / StrictMath.log(problem.inverseK().max() / problem.inverseK().min());
  }

  private void sampleBlock() {
    double[] position = new double[LANES];
    Range rate = problem.rate();
    double rateWidth = StrictMath.log(rate.max() / rate.min());
    for (int i = 0; i < LANES; i++) {
      block.rate[i] = rate.min() * StrictMath.exp(next(0) * rateWidth);
      block.start[i] = problem.start().at(next(1));
      position[i] = next(2);
    }
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    for (double[] year : block.shocks) {
      for (int i = 0; i < LANES; i++) {
        year[i] = StrictMath.exp(problem.processSd() * normal.sample());
      }
    }
    block.bracket();

    double[] width = new double[LANES];
    double[] inverseK = new double[LANES];
    for (int i = 0; i < LANES; i++) {
      if (block.upper[i] > block.lower[i]) {
        width[i] = StrictMath.log(block.upper[i] / block.lower[i]);
        inverseK[i] = block.lower[i] * StrictMath.exp(position[i] * width[i]);
      }
    }
    boolean[] passed = block.viable(inverseK);
    for (int i = 0; i < LANES; i++) {
      if (passed[i] && width[i] > 0) {
        keep(i, width[i], inverseK[i]);
      }
    }
    proposals += LANES;
  }

  private double next(int dimension) {
    double sum = point[dimension] + STEPS[dimension];
    point[dimension] = sum - Math.floor(sum);
    return point[dimension];
  }

  private void keep(int lane, double weight, double inverseK) {
    double[] shocks = new double[block.shocks.length];
    for (int t = 0; t < shocks.length; t++) {
      shocks[t] = block.shocks[t][lane];
    }
    viable.add(new Draw(weight, block.rate[lane], inverseK, block.start[lane], shocks));
    weightSum += weight;
    squaredWeightSum += weight * weight;
  }

  /** Equally weighted draws with their paths, by systematic resampling. */
  SchaeferDraws resample(int count) {
    double[] rate = new double[count];
    double[] inverseK = new double[count];
    double[] start = new double[count];
    double[][] shocks = new double[block.shocks.length][count];
    double offset = random.nextDouble();
    int at = 0;
    double passed = viable.get(0).weight();
    for (int i = 0; i < count; i++) {
      while (passed < (i + offset) * weightSum / count && at < viable.size() - 1) {
        passed += viable.get(++at).weight();
      }
      Draw draw = viable.get(at);
      rate[i] = draw.rate();
      inverseK[i] = draw.inverseK();
      start[i] = draw.start();
      for (int t = 0; t < shocks.length; t++) {
        shocks[t][i] = draw.shocks()[t];
      }
    }
    double[] catches = problem.catches();
    SchaeferDraws.Paths depletion =
        year -> {
          double[] p = start.clone();
          for (int t = 0; t < catches.length; t++) {
            year.accept(p, t);
            SchaeferKernel.project(p, rate, inverseK, count, catches, t, t + 1);
            if (shocks.length > 0) {
              CmsyBlock.multiply(p, shocks[t], count);
            }
          }
        };
    return new SchaeferDraws(rate, inverseK, depletion);
  }
}
