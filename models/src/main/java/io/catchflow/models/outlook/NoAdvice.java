package io.catchflow.models.outlook;

import io.catchflow.models.diagnostics.FittedIndex;
import io.catchflow.models.diagnostics.Peels;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Stock;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Why a fit earns no catch advice.
 *
 * @param message what is wrong, and what would earn advice
 */
public record NoAdvice(Cause cause, String message) {
  /** Beyond this, the status rests on the catch again. */
  private static final int OLDEST_YEARS = 10;

  /** Quartile over quartile: the 95% interval's lower tail would refuse depleted stocks first. */
  private static final double WIDEST = 10;

  private static final int RECENT_VALUES = 3;
  private static final double MOST_MISS = 3;

  /** The flags on the data that say a figure which the fit leans on may be wrong. */
  private static final Set<String> FAULTS =
      Set.of(
          "index_fell_to_zero",
          "index_jump",
          "implausible_biomass",
          "implausible_assessment",
          "thousandfold_jump",
          "rows_rejected");

  /** The kinds of cause. */
  public enum Cause {
    CATCH_ONLY,
    OLD_EVIDENCE,
    DOUBTFUL_DATA,
    FIT_REJECTED
  }

  /**
   * The first check that fails, if any does.
   *
   * @param flags the codes of the flags on the stock's data
   */
  public static Optional<NoAdvice> of(
      Stock stock, Estimate fit, Summary catchAtFmsy, Collection<String> flags) {
    int year = fit.last().year();
    OptionalInt newest = Peels.lastObserved(stock);
    if (fit.basis().evidence() == Basis.Evidence.CATCH_ONLY || newest.isEmpty()) {
      return because(
          Cause.CATCH_ONLY,
          "Catch alone, or with only a class, cannot tell what a stock can bear. A survey or catch"
              + " rate, a series of effort or of biomass, or an assessment's B/Bmsy or F/Fmsy would"
              + " earn advice.");
    }
    if (year - newest.getAsInt() > OLDEST_YEARS) {
      return because(
          Cause.OLD_EVIDENCE,
          "The newest evidence is of %s. A survey, effort or an assessment of %s or later would earn advice."
              .formatted(newest.getAsInt(), year - OLDEST_YEARS));
    }
    List<String> faults = flags.stream().filter(FAULTS::contains).distinct().toList();
    if (!faults.isEmpty()) {
      return because(
          Cause.DOUBTFUL_DATA,
          "The data are flagged %s. Mend or withdraw the figures concerned."
              .formatted(String.join(" and ", faults)));
    }
    if (!(catchAtFmsy.q75() <= WIDEST * catchAtFmsy.q25())) {
      return because(
          Cause.FIT_REJECTED,
          "Even the 50%% interval of the catch at Fmsy runs from %s to %s, which is over tenfold. A longer survey or an assessment would narrow it."
              .formatted(
                  HarvestRule.tonnes(catchAtFmsy.q25()), HarvestRule.tonnes(catchAtFmsy.q75())));
    }
    return missesItsIndices(stock, fit)
        ? because(
            Cause.FIT_REJECTED,
            "The fit misses the last values of every recent index by a factor of over three."
                + " 'catchflow diagnose' shows where. Check those values and the landings.")
        : Optional.empty();
  }

  private static boolean missesItsIndices(Stock stock, Estimate fit) {
    var fitted = new ProductionFit(fit, List.of(), List.of());
    double[] misses =
        stock.indices().stream()
            .filter(
                index ->
                    index.points().get(index.points().size() - 1).year()
                        > fit.last().year() - RECENT_VALUES)
            .mapToDouble(
                index ->
                    index.points().stream()
                        .skip(Math.max(0, index.points().size() - RECENT_VALUES))
                        .mapToDouble(new FittedIndex(index, fitted)::residual)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0))
            .toArray();
    return misses.length > 0
        && Arrays.stream(misses).allMatch(miss -> Math.abs(miss) > StrictMath.log(MOST_MISS));
  }

  private static Optional<NoAdvice> because(Cause cause, String message) {
    return Optional.of(new NoAdvice(cause, message));
  }
}
