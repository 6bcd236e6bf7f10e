package io.catchflow.studies.simulation;

import io.catchflow.models.simulation.Fishery;
import io.catchflow.models.simulation.Fishery.TrueYear;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.FitContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * One stock of a design.
 *
 * @param profile its cells in {@code stocks.csv}, by column
 */
record PlannedStock(
    String id,
    Map<String, String> profile,
    Fishery fishery,
    Bookkeeping books,
    List<Survey> surveys) {
  /**
   * What became of the stock, and what was written down.
   *
   * @param truth from the first year of the series to one after its last
   */
  record Simulated(
      PlannedStock plan,
      List<TrueYear> truth,
      List<Bookkeeping.Landing> landings,
      List<Survey.Reading> readings) {}

  /** The stock, its landings and each survey draw apart, so adding one leaves the others alone. */
  Simulated simulate(long seed) {
    FitContext source = new FitContext(id, seed, ClassLimits.FAO, Map.of());
    List<TrueYear> all = fishery.simulate(books.simulatedYears() + 1, deviates(source, "stock"));
    List<TrueYear> truth =
        List.copyOf(all.subList(books.simulatedYears() - books.seriesYears(), all.size()));
    List<Survey.Reading> readings = new ArrayList<>();
    for (Survey survey : surveys) {
      readings.addAll(
          survey.read(truth, books.firstYear(), deviates(source, "survey " + survey.index())));
    }
    return new Simulated(this, truth, books.landings(truth, deviates(source, "catch")), readings);
  }

  private static NormalizedGaussianSampler deviates(FitContext source, String purpose) {
    return ZigguratSampler.NormalizedGaussian.of(source.random("simulated " + purpose));
  }
}
