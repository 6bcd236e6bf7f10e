package io.catchflow.processors.series;

import io.catchflow.models.stock.CatchSeries;
import io.catchflow.processors.cells.LandingFlag;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Landing;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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
  private final boolean hasOneReporter;
  private final SortedSet<Integer> lostYears = new TreeSet<>();

  /** Sums the landings that stand: one for each identity, and none that is withdrawn. */
  CatchHistory(List<Landing> landings) {
    landings.forEach(
        landing -> years.computeIfAbsent(landing.getYear(), ReportedYear::new).add(landing));
    hasOneReporter =
        landings.stream().allMatch(it -> it.getReporter().equals(landings.get(0).getReporter()));
    newest =
        years.values().stream()
            .filter(ReportedYear::hasFigure)
            .mapToInt(ReportedYear::year)
            .max()
            .orElse(0);
    landings.stream().filter(landing -> !landing.getFlags().isEmpty()).forEach(this::noteLosses);
  }

  /** A row that was lost no longer counts once its reporter has sent a figure for its year. */
  private void noteLosses(Landing landing) {
    for (int lost : LandingFlag.losses(landing.getFlags())) {
      ReportedYear year = lost == landing.getYear() ? null : years.get(lost);
      ReporterYear since = year == null ? null : year.reporters().get(landing.getReporter());
      if (since == null || !since.hasLanded()) {
        lostYears.add(lost);
      }
    }
  }

  /**
   * The years of the rows that the stock's files had rejected. Zero stands for any of no known
   * year.
   */
  SortedSet<Integer> lostYears() {
    return lostYears;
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

  /** The series that methods see, in which a placeholder is a zero. */
  public static CatchSeries series(List<AnnualCatch> landings) {
    SortedMap<Integer, Double> tonnes = fitted(landings);
    Placeholders.in(tonnes).forEach(year -> tonnes.put(year, 0.0));
    return CatchSeries.of(tonnes);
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
    List<Integer> found = new ArrayList<>();
    for (ReportedYear year : years.values()) {
      if (test.test(year)) {
        found.add(year.year());
      }
    }
    return found;
  }

  private boolean isIncomplete(ReportedYear year) {
    if (hasOneReporter && year.reporters().values().iterator().next().hasLanded()) {
      return false;
    }
    BigDecimal all = BigDecimal.ZERO;
    BigDecimal absent = BigDecimal.ZERO;
    for (ReportedYear before : years.subMap(year.year() - LOOK_BACK_YEARS, year.year()).values()) {
      for (Map.Entry<String, ReporterYear> reporter : before.reporters().entrySet()) {
        BigDecimal tonnes = reporter.getValue().tonnes();
        if (tonnes != null) {
          all = all.add(tonnes);
          if (isAbsent(reporter.getValue(), year.reporters().get(reporter.getKey()))) {
            absent = absent.add(tonnes);
          }
        }
      }
    }
    return absent.multiply(ONE_IN).compareTo(all) > 0;
  }

  /** Discards alone are not yet the report of one who used to land. */
  private static boolean isAbsent(ReporterYear before, @Nullable ReporterYear now) {
    return now == null || now.tonnes() == null || (before.hasLanded() && !now.hasLanded());
  }
}
