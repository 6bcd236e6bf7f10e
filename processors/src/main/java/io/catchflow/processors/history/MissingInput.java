package io.catchflow.processors.history;

import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.CatchState;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a stock's earlier input had, and no record now gives or withdraws. That is told apart from a
 * revision, since a rejected line or an empty cell corrects nothing.
 *
 * @param tonnes the part of each year's earlier catch, by year
 * @param profile whether the record of its profile or its species is gone
 */
public record MissingInput(Map<Integer, Double> tonnes, boolean profile) {
  public static final MissingInput NONE = new MissingInput(Map.of(), false);

  /**
   * As far as the years' states show it: all of a year that is stated to have no figure, and the
   * fall in one that has become incomplete.
   */
  public static MissingInput byState(List<AnnualCatch> earlier, List<AnnualCatch> later) {
    return byState(earlier, later, Set.of());
  }

  /** The same, where some years are known to be incomplete whatever their state. */
  public static MissingInput byState(
      List<AnnualCatch> earlier, List<AnnualCatch> later, Set<Integer> incompleteYears) {
    Map<Integer, AnnualCatch> after = LandingsDifference.byYear(later);
    Map<Integer, Double> missing = new TreeMap<>();
    for (AnnualCatch from : earlier) {
      AnnualCatch to = after.get(from.getYear());
      Double now = to == null ? null : to.getTonnes();
      boolean incomplete =
          incompleteYears.contains(from.getYear())
              || (to != null
                  && to.getState() != CatchState.REPORTED
                  && to.getState() != from.getState());
      if (incomplete && from.getTonnes() != null && (now == null || now < from.getTonnes())) {
        missing.put(from.getYear(), from.getTonnes() - (now == null ? 0 : now));
      }
    }
    return new MissingInput(missing, false);
  }
}
