package io.catchflow.models.production;

import io.catchflow.models.status.Outcome;
import io.catchflow.models.stock.CatchSeries;
import java.util.List;

/**
 * A production model's outcome, with the draws that diagnostics need and records have no room for.
 *
 * @param draws equally weighted, from the posterior or a bootstrap; empty without an estimate
 * @param updates empty for a method without priors
 */
public record ProductionFit(Outcome outcome, List<Draw> draws, List<Update> updates) {
  /**
   * One possible stock, ready to be projected.
   *
   * @param nextBiomassTonnes at the end of the last year of catch; zero if that catch emptied it
   * @param processSd of the yearly error in ln B; zero for a deterministic model
   */
  public record Draw(ProductionCurve curve, double nextBiomassTonnes, double processSd) {}

  /** Equally weighted draws of one positive parameter, before the data and after. */
  public record Update(String parameter, List<Double> prior, List<Double> posterior) {}

  public static ProductionFit none(Outcome.NoEstimate reason) {
    return new ProductionFit(reason, List.of(), List.of());
  }

  /** This fit, or the reason {@code IMPLAUSIBLE} if no real stock could be as it says. */
  public ProductionFit ifPlausible(CatchSeries catches) {
    return outcome instanceof Outcome.Estimate estimate
        ? Plausibility.fault(estimate, catches).map(ProductionFit::none).orElse(this)
        : this;
  }
}
