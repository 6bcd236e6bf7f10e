package io.catchflow.models.sampling;

import java.util.Locale;
import java.util.Map;

/**
 * The evidence on whether a run of {@link Nuts} may be trusted.
 *
 * @param worst the largest R-hat and the smallest effective sample size of the monitored quantities
 * @param transitions of all chains, since they were last tuned
 * @param divergences among those transitions
 * @param gradients of the whole run, with its warm-up
 */
public record Diagnostics(Convergence worst, long transitions, long divergences, long gradients) {
  /** Chains whose split R-hat is over this disagree. */
  static final double MAX_SPLIT_RHAT = 1.02;

  /** With fewer effective draws, R-hat itself is noise. */
  public static final int MIN_EFFECTIVE_DRAWS = 200;

  /** With a larger share of divergent transitions, a part of the posterior may be out of reach. */
  static final double MAX_DIVERGENT_SHARE = 0.01;

  double divergentShare() {
    return (double) divergences / transitions;
  }

  boolean divergedTooOften() {
    return divergentShare() > MAX_DIVERGENT_SHARE;
  }

  /** Whether all three limits are met. */
  boolean converged() {
    return worst.splitRhat() <= MAX_SPLIT_RHAT
        && worst.effectiveSampleSize() >= MIN_EFFECTIVE_DRAWS
        && !divergedTooOften();
  }

  /** The figures under the names that they have on results. */
  public Map<String, Double> byName() {
    return Map.of(
        "split_rhat", worst.splitRhat(),
        "effective_sample_size", worst.effectiveSampleSize(),
        "divergences", (double) divergences,
        "transitions", (double) transitions,
        "gradients", (double) gradients);
  }

  /** The three figures beside their limits, in a sentence. */
  public String describe() {
    return String.format(
        Locale.ROOT,
        "Split R-hat is %.3f (at most %s), %.0f draws are effective (at least %s), and %.1f%% of"
            + " transitions diverged (at most %.0f%%).",
        worst.splitRhat(),
        MAX_SPLIT_RHAT,
        Math.floor(worst.effectiveSampleSize()),
        MIN_EFFECTIVE_DRAWS,
        100 * divergentShare(),
        100 * MAX_DIVERGENT_SHARE);
  }
}
