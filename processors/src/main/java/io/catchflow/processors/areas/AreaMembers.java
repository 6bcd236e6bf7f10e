package io.catchflow.processors.areas;

import io.catchflow.processors.records.Findings;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.AreaMember;
import io.catchflow.schemas.internal.MemberYear;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a stock's status adds to the summary of its area. */
public final class AreaMembers {
  /** The area of stocks that have none. */
  public static final String UNSPECIFIED = "unspecified";

  private AreaMembers() {}

  /** The area in whose summary the stock counts. */
  public static String areaOf(StockStatus status) {
    return Objects.requireNonNullElse(status.getArea(), UNSPECIFIED);
  }

  /**
   * A stock counts from its first catch above zero, or its first assessment, to its last figure of
   * either that is not provisional. One that never had a catch counts in all its years. A year
   * without a status of its own takes that of the year before.
   */
  public static AreaMember of(StockStatus status) {
    Recipe recipe = status.getProvenance().getRecipe();
    NavigableMap<Integer, ClassShares> stated = stated(status);
    NavigableMap<Integer, Double> tonnes = new TreeMap<>(CatchHistory.fitted(status.getLandings()));
    NavigableSet<Integer> span = new TreeSet<>(stated.keySet());
    if (!tonnes.isEmpty()) {
      span.add(tonnes.lastKey());
      span.add(
          tonnes.entrySet().stream()
              .filter(year -> year.getValue() > 0)
              .findFirst()
              .orElse(tonnes.firstEntry())
              .getKey());
    }
    Map<Integer, ClassShares> probabilities = new HashMap<>();
    Findings.estimate(status).stream()
        .flatMap(result -> result.getYears().stream())
        .forEach(year -> probabilities.put(year.getYear(), year.getProbabilities()));
    probabilities.putAll(stated);

    RecentCatch recent = new RecentCatch(status.getLandings(), recipe.getRecordMaxAge());
    List<MemberYear> years = new ArrayList<>();
    ClassShares last = null;
    int end = span.isEmpty() ? 0 : span.last() + 1;
    for (int year = span.isEmpty() ? 0 : span.first(); year < end; year++) {
      boolean carried = last != null && !probabilities.containsKey(year);
      last = probabilities.getOrDefault(year, last);
      years.add(new MemberYear(year, last, recent.in(year), carried));
    }
    return new AreaMember(status.getStock(), status.getAreaName(), years, recipe.getRecordMaxAge());
  }

  /** The probabilities of the years that were assessed, and of the headline's. */
  private static NavigableMap<Integer, ClassShares> stated(StockStatus status) {
    NavigableMap<Integer, ClassShares> stated = new TreeMap<>();
    for (StockAssessment finding : Findings.standing(status.getAssessments()).values()) {
      if (Findings.givesClass(finding)) {
        stated.put(
            finding.getYear(), Findings.probabilities(finding, status.getProvenance().getRecipe()));
      }
    }
    if (status.getYear() != null && status.getProbabilities() != null) {
      stated.put(status.getYear(), status.getProbabilities());
    }
    return stated;
  }

  /**
   * A member's part in a year; null if it has none. After its last year it is taken to be late, and
   * keeps that year's status and weight, so that who has reported does not move a share.
   *
   * @param years ascending, without gaps
   * @param maxAge for how many years it may be late
   */
  public static @Nullable MemberYear in(int year, List<MemberYear> years, int maxAge) {
    int index = years.isEmpty() ? -1 : year - years.get(0).getYear();
    if (index < 0 || index >= years.size() + maxAge) {
      return null;
    } else if (index < years.size()) {
      return years.get(index);
    }
    MemberYear last = years.get(years.size() - 1);
    return new MemberYear(
        year, last.getProbabilities(), last.getRecentTonnes(), last.getProbabilities() != null);
  }
}
