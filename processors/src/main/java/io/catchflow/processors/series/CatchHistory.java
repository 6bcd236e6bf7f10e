package io.catchflow.processors.series;

import io.catchflow.models.stock.CatchSeries;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Landing;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A stock's catch by year, and which years major reporters have not reported.
 *
 * <p>The newest year fills up reporter by reporter. Fitted as it stands, it would show a collapse
 * each spring, so it is provisional until the absent reporters' share is small.
 */
public final class CatchHistory {
  private static final int LOOK_BACK_YEARS = 3;

  /** A year is incomplete if its absent reporters took over one part in this many. */
  private static final BigDecimal ONE_IN = BigDecimal.valueOf(5);

  private final NavigableMap<Integer, ReportedYear> years = new TreeMap<>();
  private final int newest;

  /** Sums the landings that stand: one for each identity, and none that is withdrawn. */
  CatchHistory(List<Landing> landings) {
    landings.stream()
        .collect(Collectors.groupingBy(Landing::getYear))
        .forEach((year, ofYear) -> years.put(year, new ReportedYear(year, ofYear)));
    newest =
        years.values().stream()
            .filter(ReportedYear::hasFigure)
            .mapToInt(ReportedYear::year)
            .max()
            .orElse(0);
  }

  /** The years that are fitted: those with a figure, unless it is provisional. */
  public static SortedMap<Integer, Double> fitted(List<AnnualCatch> landings) {
    SortedMap<Integer, Double> tonnes = new TreeMap<>();
    for (AnnualCatch year : landings) {
      if (year.getTonnes() != null && !year.getProvisional()) {
        tonnes.put(year.getYear(), year.getTonnes());
      }
    }
    return tonnes;
  }

  /** The series that methods see. */
  public static CatchSeries series(List<AnnualCatch> landings) {
    return CatchSeries.of(fitted(landings));
  }

  List<AnnualCatch> annual() {
    return years.values().stream()
        .map(year -> year.toRecord(year.year() == newest && isIncomplete(year)))
        .toList();
  }

  /** The years before the newest that lack a major reporter. They are fitted all the same. */
  List<Integer> incompleteEarlierYears() {
    return years.headMap(newest).values().stream()
        .filter(year -> year.hasFigure() && isIncomplete(year))
        .map(ReportedYear::year)
        .toList();
  }

  List<Integer> yearsWhere(Predicate<ReportedYear> test) {
    return years.values().stream().filter(test).map(ReportedYear::year).toList();
  }

  private boolean isIncomplete(ReportedYear year) {
    BigDecimal all = BigDecimal.ZERO;
    BigDecimal absent = BigDecimal.ZERO;
    for (ReportedYear before : years.subMap(year.year() - LOOK_BACK_YEARS, year.year()).values()) {
      for (Map.Entry<String, BigDecimal> reporter : before.catchByReporter().entrySet()) {
        all = all.add(reporter.getValue());
        // Discards alone are not yet the report of one who used to land.
        String name = reporter.getKey();
        if (!year.catchByReporter().containsKey(name)
            || (before.landed(name) && !year.landed(name))) {
          absent = absent.add(reporter.getValue());
        }
      }
    }
    return absent.multiply(ONE_IN).compareTo(all) > 0;
  }
}
