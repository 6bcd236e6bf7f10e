package io.catchflow.processors.areas;

import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.AnnualCatch;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A stock's weight in a share by landings: its mean catch in a year and the two before. */
public final class RecentCatch {
  private static final int YEARS = 3;

  private final NavigableMap<Integer, Double> tonnes;
  private final int maxAge;

  /**
   * Takes the figures that are not provisional.
   *
   * @param maxAge for how many years after the last figure the stock keeps its weight
   */
  public RecentCatch(List<AnnualCatch> landings, int maxAge) {
    this.tonnes = new TreeMap<>(CatchHistory.fitted(landings));
    this.maxAge = maxAge;
  }

  /** In tonnes. A stock that has yet to report the year has the weight of its last. */
  public double in(int year) {
    if (tonnes.isEmpty() || year > tonnes.lastKey() + maxAge) {
      return 0;
    }
    int upTo = Math.min(year, tonnes.lastKey());
    return tonnes.subMap(upTo - YEARS, false, upTo, true).values().stream()
        .mapToDouble(Double::doubleValue)
        .average()
        .orElse(0);
  }
}
