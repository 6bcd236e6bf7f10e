package io.catchflow.models.diagnostics;

import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Effort;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.StatedStatus;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A stock as it was known some years earlier. Everything is cut by year, never by position. */
public final class Peels {
  private Peels() {}

  /**
   * Without its last years. An index that runs ahead of the catch keeps its lead, as it would have
   * had then; one that has stopped loses nothing until the cut reaches it.
   */
  static Stock peel(Stock stock, int years) {
    CatchSeries catches = stock.catches();
    SortedMap<Integer, Double> tonnes = new TreeMap<>();
    for (int t = 0; t < catches.length() - years; t++) {
      if (!catches.isFilled(t)) {
        tonnes.put(catches.firstYear() + t, catches.tonnes(t));
      }
    }
    int lastObserved = lastObserved(stock).orElse(0);
    Stock earlier = observedUpTo(stock, Math.max(catches.lastYear(), lastObserved) - years);
    CatchSeries kept = CatchSeries.of(tonnes);
    return earlier.withCatches(kept).withPriors(priorsUpTo(stock.priors(), kept.lastYear()));
  }

  /** The newest year of an index, effort or an assessed ratio. */
  public static OptionalInt lastObserved(Stock stock) {
    return Stream.of(
            stock.indices().stream()
                .flatMap(index -> index.points().stream())
                .map(Index.Point::year),
            stock.efforts().stream()
                .flatMap(effort -> effort.points().stream())
                .map(Index.Point::year),
            stock.assessments().stream().map(Assessment::year),
            stock.stated().stream()
                .filter(it -> it.bbmsy() != null || it.ffmsy() != null)
                .map(StatedStatus::year))
        .flatMapToInt(years -> years.mapToInt(year -> year))
        .max();
  }

  /** With all its catch, but no observation from after the year. */
  static Stock observedUpTo(Stock stock, int year) {
    List<Index> indices = new ArrayList<>();
    for (Index index : stock.indices()) {
      List<Index.Point> points = upTo(index.points(), year);
      if (!points.isEmpty()) {
        indices.add(new Index(index.name(), index.kind(), points));
      }
    }
    List<Effort> efforts = new ArrayList<>();
    for (Effort effort : stock.efforts()) {
      List<Index.Point> points = upTo(effort.points(), year);
      if (!points.isEmpty()) {
        efforts.add(new Effort(effort.name(), points, effort.creep()));
      }
    }
    return stock
        .withIndices(indices)
        .withEfforts(efforts)
        .withAssessments(
            stock.assessments().stream().filter(known -> known.year() <= year).toList())
        .withStated(stock.stated().stream().filter(known -> known.year() <= year).toList());
  }

  private static List<Index.Point> upTo(List<Index.Point> points, int year) {
    return points.stream().filter(point -> point.year() <= year).toList();
  }

  /** A window on the final year, or on a year that is cut off, says nothing of the peel's years. */
  private static PriorOverrides priorsUpTo(PriorOverrides priors, int year) {
    Map<Prior, Range> ranges = new HashMap<>(priors.ranges());
    ranges.remove(Prior.FINAL);
    Integer midYear = priors.midYear();
    if (midYear != null && midYear > year) {
      ranges.remove(Prior.MID);
      midYear = null;
    }
    return new PriorOverrides(ranges, midYear);
  }
}
