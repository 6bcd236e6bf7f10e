package io.catchflow.processors.areas;

import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.AreaMember;
import io.catchflow.schemas.internal.MemberYear;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** What a stock's status adds to the summary of its area. */
public final class AreaMembers {
  /** The area of stocks that have none. */
  public static final String UNSPECIFIED = "unspecified";

  private static final int RECENT_YEARS = 3;

  private AreaMembers() {}

  /** The area in whose summary the stock counts. */
  public static String areaOf(StockStatus status) {
    return Objects.requireNonNullElse(status.getArea(), UNSPECIFIED);
  }

  /**
   * A stock counts from its first catch above zero to its last figure, and so not after its
   * landings stop. One that never had a catch counts, unassessed, in all its years.
   */
  public static AreaMember of(StockStatus status) {
    NavigableMap<Integer, Double> tonnes = new TreeMap<>();
    for (AnnualCatch year : status.getLandings()) {
      if (year.getTonnes() != null) {
        tonnes.put(year.getYear(), year.getTonnes());
      }
    }
    Map<Integer, ClassShares> probabilities = new HashMap<>();
    status.getEstimates().stream()
        .filter(result -> result.getMethod().equals(status.getMethod()))
        .flatMap(result -> result.getYears().stream())
        .forEach(year -> probabilities.put(year.getYear(), year.getProbabilities()));

    List<MemberYear> years = new ArrayList<>();
    if (!tonnes.isEmpty()) {
      int first =
          tonnes.entrySet().stream()
              .filter(year -> year.getValue() > 0)
              .findFirst()
              .orElse(tonnes.firstEntry())
              .getKey();
      for (int year = first; year <= tonnes.lastKey(); year++) {
        double recent =
            tonnes.subMap(year - RECENT_YEARS, false, year, true).values().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(0);
        years.add(new MemberYear(year, probabilities.get(year), recent, false));
      }
    }
    return new AreaMember(status.getStock(), status.getAreaName(), years, 0);
  }
}
