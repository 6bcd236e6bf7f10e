package io.catchflow.models.diagnostics;

import io.catchflow.models.production.ProductionFit.Draw;
import io.catchflow.models.status.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Steps a fit's draws into the future, each with its own curve and process error.
 *
 * <pre>B(t+1) = (B + S(B) - C) exp(e),   e ~ N(0, sd)</pre>
 */
public final class Projection {
  /** No fleet finds the last fish: a year's catch is at most this share of what is there. */
  private static final double MOST_TAKEN = 0.9;

  /**
   * One future year.
   *
   * @param bbmsy at its start
   * @param belowBmsy the probability that B is then under Bmsy
   * @param capped the probability that the stock cannot supply the year's catch
   */
  public record Year(
      int year, Summary bbmsy, double belowBmsy, double meanCatchTonnes, double capped) {}

  private Projection() {}

  /**
   * Projects one policy. With one seed, all policies meet the same good and bad years.
   *
   * @param policy the tonnes wanted, from the tonnes of biomass at the start of the year
   */
  public static List<Year> of(
      List<Draw> draws, int firstYear, int years, DoubleUnaryOperator policy, long seed) {
    NormalizedGaussianSampler normal =
        ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_SHI_RO_256_PP.create(seed));
    double[] biomass = draws.stream().mapToDouble(Draw::nextBiomassTonnes).toArray();
    double count = biomass.length;
    List<Year> future = new ArrayList<>();
    for (int year = firstYear; year < firstYear + years; year++) {
      double[] status = new double[biomass.length];
      double caught = 0;
      int capped = 0;
      for (int i = 0; i < biomass.length; i++) {
        Draw draw = draws.get(i);
        status[i] = biomass[i] / draw.curve().bmsyTonnes();
        double there = Math.max(0, biomass[i] + draw.curve().surplusTonnes(biomass[i]));
        double wanted = policy.applyAsDouble(biomass[i]);
        double taken = Math.min(wanted, MOST_TAKEN * there);
        capped += taken < wanted ? 1 : 0;
        caught += taken;
        biomass[i] = (there - taken) * StrictMath.exp(draw.processSd() * normal.sample());
      }
      double below = Arrays.stream(status).filter(b -> b < 1).count() / count;
      future.add(new Year(year, Summary.of(status), below, caught / count, capped / count));
    }
    return future;
  }
}
