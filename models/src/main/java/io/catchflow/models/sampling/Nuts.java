package io.catchflow.models.sampling;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The No-U-Turn sampler, run until its chains converge or its budget is spent.
 *
 * <p>Four chains warm up together, and then grow until they agree and hold the effective draws
 * wanted. If they diverge too often, their draws are dropped, and they tune again for shorter
 * steps.
 *
 * @param effectiveDraws the effective sample size wanted of every monitored quantity
 * @param maxGradients the budget, warm-up included; only the last round of paths may overrun it
 */
public record Nuts(int effectiveDraws, long maxGradients) {
  private static final int CHAINS = 4;
  private static final int MAX_STARTS_TRIED = 1000;
  private static final int MIN_DRAWS_A_CHAIN = 250;
  private static final List<Double> TARGET_ACCEPTANCES = List.of(0.8, 0.95, 0.99);

  /** The aim while there is budget left. It is stricter than what {@link Converged} promises. */
  private static final double WANTED_SPLIT_RHAT = 1.01;

  /** How a run ended. Only a run that converged has draws. */
  public sealed interface Result {}

  /** Draws that passed {@link Diagnostics#converged}; fewer than wanted if the budget ran out. */
  public record Converged(Draws draws, Diagnostics diagnostics) implements Result {}

  /** The chains disagreed, mixed too slowly or diverged too often. */
  public record NotConverged(Diagnostics diagnostics) implements Result {}

  /** The density was zero at nearly every start tried. */
  public record NoStart() implements Result {}

  /** The gradients ran out before there were enough draws to judge. */
  record OutOfBudget() implements Result {}

  public Nuts {
    if (effectiveDraws < Diagnostics.MIN_EFFECTIVE_DRAWS || maxGradients < 1) {
      throw new IllegalArgumentException(
          "effective draws must be %s or more and gradients above zero, but are %s and %s"
              .formatted(Diagnostics.MIN_EFFECTIVE_DRAWS, effectiveDraws, maxGradients));
    }
  }

  public Result sample(Posterior posterior, UniformRandomProvider random) {
    List<double[]> starts = starts(posterior, random);
    if (starts.size() < CHAINS) {
      return new NoStart();
    }
    Chains chains = new Chains(posterior, starts, maxGradients, random);
    chains.warmUp(TARGET_ACCEPTANCES.get(0));
    Result result = new OutOfBudget();
    int retunings = 0;
    if (posterior.isSteep()) {
      chains.retune(TARGET_ACCEPTANCES.get(++retunings));
    }
    int rounds = Math.max(MIN_DRAWS_A_CHAIN, effectiveDraws / 2);
    while (!chains.isSpent()) {
      chains.run(rounds, 2 * Math.max(MIN_DRAWS_A_CHAIN, effectiveDraws));
      if (chains.rounds() < MIN_DRAWS_A_CHAIN) {
        break;
      }
      Draws draws = chains.draws();
      Diagnostics found = chains.diagnose(draws);
      result = found.converged() ? new Converged(draws, found) : new NotConverged(found);
      double shortfall = effectiveDraws / found.worst().effectiveSampleSize();
      if (found.divergedTooOften()) {
        if (++retunings == TARGET_ACCEPTANCES.size()) {
          break;
        }
        chains.retune(TARGET_ACCEPTANCES.get(retunings));
        rounds = Math.max(MIN_DRAWS_A_CHAIN, effectiveDraws / 2);
      } else if (shortfall <= 1 && found.worst().splitRhat() <= WANTED_SPLIT_RHAT) {
        break;
      } else {
        rounds = (int) (chains.rounds() * Math.min(2, Math.max(0.25, 1.1 * shortfall - 1)));
      }
    }
    return result;
  }

  private static List<double[]> starts(Posterior posterior, UniformRandomProvider random) {
    List<double[]> starts = new ArrayList<>();
    double[] gradient = new double[posterior.dimension()];
    for (int tried = 0; tried < MAX_STARTS_TRIED && starts.size() < CHAINS; tried++) {
      double[] start = posterior.start(random);
      if (Double.isFinite(posterior.logDensity(start, gradient))) {
        starts.add(start);
      }
    }
    return starts;
  }
}
