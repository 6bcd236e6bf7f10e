package io.catchflow.models.reference;

import io.catchflow.models.status.Caveat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What else was stated about a stock, which its steepness may contradict.
 *
 * @param spr the target spawning biomass per recruit, over that without fishing
 * @param depletion the target biomass, over the unfished
 * @param catchMeanAgeYears the mean age T of the catch
 */
public record StatedTargets(
    @Nullable Double spr, @Nullable Double depletion, @Nullable Double catchMeanAgeYears) {
  /** Targets are set in steps of this size. */
  private static final double TARGET_TOLERANCE = 0.05;

  private static final double STEEPNESS_TOLERANCE = 0.1;

  /** A warning for each target that is not what the steepness makes best. */
  public List<Caveat> againstMsy(double sprMsy, double bmsyOverB0) {
    List<Caveat> warnings = new ArrayList<>();
    if (spr != null && Math.abs(spr - sprMsy) > TARGET_TOLERANCE) {
      warnings.add(contradiction("spr", "SPR", spr, sprMsy));
    }
    if (depletion != null && Math.abs(depletion - bmsyOverB0) > TARGET_TOLERANCE) {
      warnings.add(contradiction("biomass", "B/B0", depletion, bmsyOverB0));
    }
    return warnings;
  }

  private static Caveat contradiction(String code, String name, double target, double atMsy) {
    return new Caveat(
        code + "_target_contradicts_steepness",
        String.format(
            Locale.ROOT,
            "The target %s is %.2f, but the stated steepness puts MSY at %.2f, so the target %s.",
            name,
            target,
            atMsy,
            target < atMsy
                ? "means overfishing"
                : "is more cautious than MSY, and no proxy for it"));
  }

  /** Mangel et al.'s (2013) rough check on Beverton-Holt: exp(T M)/M = 4h/(1 - h), in years. */
  public List<Caveat> againstMortality(double steepness, double naturalMortality) {
    if (catchMeanAgeYears == null) {
      return List.of();
    }
    double implied =
        1 / (1 + 4 * naturalMortality * StrictMath.exp(-catchMeanAgeYears * naturalMortality));
    String message =
        String.format(
            Locale.ROOT,
            "A mean age of %.1f in the catch with an M of %.2f points to a steepness near %.2f, not"
                + " the stated %.2f.",
            catchMeanAgeYears,
            naturalMortality,
            implied,
            steepness);
    return Math.abs(implied - steepness) > STEEPNESS_TOLERANCE
        ? List.of(new Caveat("mean_age_contradicts_steepness", message))
        : List.of();
  }
}
