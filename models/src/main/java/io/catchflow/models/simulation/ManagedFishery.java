package io.catchflow.models.simulation;

import java.util.function.DoublePredicate;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * A population that is fished a year at a time, by whatever catch its manager asks for. Recruits
 * have the error of a {@link Fishery}, so one seed gives the same good and bad years under any
 * rule.
 */
public final class ManagedFishery {
  /** No fleet fishes harder than this, whatever it is allowed. */
  private static final double MAX_F = 2;

  private static final int HALVINGS = 40;

  private final Population population;
  private final double recruitmentSd;
  private final double autocorrelation;
  private final NormalizedGaussianSampler deviates;
  private final double[] numbers;
  private double error;

  /** Starts from the unfished state. */
  public ManagedFishery(
      Population population,
      double recruitmentSd,
      double autocorrelation,
      NormalizedGaussianSampler deviates) {
    this.population = population;
    this.recruitmentSd = recruitmentSd;
    this.autocorrelation = autocorrelation;
    this.deviates = deviates;
    numbers = population.steadyNumbers(0);
    error = recruitmentSd * deviates.sample();
  }

  public double msyTonnes() {
    return population.msy().yield() * population.unfishedTonnes();
  }

  public double fmsy() {
    return population.msy().f();
  }

  /** At the start of the coming year. */
  public double bbmsy() {
    return population.advance(numbers.clone(), 0, 1).biomass() / population.msy().biomass();
  }

  /** The fishing mortality at which B/Bmsy settles at this value. */
  public double steadyF(double bbmsy) {
    return solve(
        population.fcrash(),
        f ->
            population.advance(population.steadyNumbers(f), 0, 1).biomass()
                > bbmsy * population.msy().biomass());
  }

  /** Fishes the coming year at this mortality, and returns its catch in tonnes. */
  public double fishAt(double f) {
    // Less half the variance, so that mean recruitment is that of the reference points.
    double luck = StrictMath.exp(error - recruitmentSd * recruitmentSd / 2);
    error =
        autocorrelation * error
            + Math.sqrt(1 - autocorrelation * autocorrelation) * recruitmentSd * deviates.sample();
    return population.advance(numbers, f, luck).yield() * population.unfishedTonnes();
  }

  /** Takes this catch in the coming year, or as much of it as can be had, and returns that. */
  public double take(double tonnes) {
    return fishAt(
        solve(
            MAX_F,
            f ->
                population.advance(numbers.clone(), f, 1).yield() * population.unfishedTonnes()
                    < tonnes));
  }

  private static double solve(double most, DoublePredicate isTooLow) {
    double low = 0;
    double high = most;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (isTooLow.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
