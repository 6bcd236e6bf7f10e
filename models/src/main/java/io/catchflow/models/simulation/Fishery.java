package io.catchflow.models.simulation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * A population under a harvest pattern, from a steady state. Recruits have a lognormal error whose
 * median is 1:
 *
 * <pre>e(t+1) = rho e(t) + sqrt(1 - rho^2) N(0, sd)</pre>
 *
 * <p>The first e has the same SD as the rest. True status is total biomass over that at MSY.
 */
public final class Fishery {
  /** A coupled F has no bound of its own. At this one, next to no fish survives the year. */
  private static final double MAX_F = 10;

  private final Population population;
  private final Harvest harvest;
  private final double recruitmentSd;
  private final double autocorrelation;
  private final double startingF;
  private final double[] startingNumbers;

  /**
   * The truth of one year.
   *
   * @param biomassTonnes at its start
   * @param f the mean fishing mortality
   */
  public record TrueYear(double biomassTonnes, double bbmsy, double f, double catchTonnes) {}

  /**
   * Finds the steady state to start from.
   *
   * @param depletion the most that the first spawning biomass may be, as a share of the unfished
   */
  public Fishery(
      Population population,
      double depletion,
      Harvest harvest,
      double recruitmentSd,
      double autocorrelation) {
    this.population = population;
    this.harvest = harvest;
    this.recruitmentSd = recruitmentSd;
    this.autocorrelation = autocorrelation;
    startingF = population.startingF(depletion);
    startingNumbers = population.steadyNumbers(startingF);
  }

  /** One history. A longer one from the same deviates starts with the shorter. */
  public List<TrueYear> simulate(int years, NormalizedGaussianSampler deviates) {
    double[] numbers = startingNumbers.clone();
    double tonnes = population.unfishedTonnes();
    double renewal = Math.sqrt(1 - autocorrelation * autocorrelation);
    double error = recruitmentSd * deviates.sample();
    double drift = 1;
    List<TrueYear> history = new ArrayList<>();
    for (int year = 1; year <= years; year++) {
      double aimed = harvest.pathAt(year, population, startingF) * drift;
      double f = Math.min(MAX_F, aimed * StrictMath.exp(harvest.sd() * deviates.sample()));
      Population.Year now = population.advance(numbers, f, StrictMath.exp(error));
      history.add(
          new TrueYear(
              now.biomass() * tonnes,
              now.biomass() / population.msy().biomass(),
              f,
              now.yield() * tonnes));
      drift *=
          StrictMath.pow(
              now.spawningBiomass() / population.msy().spawningBiomass(), harvest.coupling());
      error = autocorrelation * error + renewal * recruitmentSd * deviates.sample();
    }
    return history;
  }
}
