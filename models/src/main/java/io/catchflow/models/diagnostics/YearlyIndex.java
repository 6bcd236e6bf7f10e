package io.catchflow.models.diagnostics;

import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Index;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * An index by calendar year.
 *
 * @param logs each year's mean of ln I
 */
public record YearlyIndex(Index index, NavigableMap<Integer, Double> logs) {
  /**
   * A year with both an index and a reported catch. Catch over index is a relative harvest rate.
   */
  public record Harvest(int year, double index, double rate) {}

  public static YearlyIndex of(Index index) {
    return new YearlyIndex(
        index,
        index.points().stream()
            .collect(
                Collectors.groupingBy(
                    Index.Point::year,
                    TreeMap::new,
                    Collectors.averagingDouble(point -> StrictMath.log(point.value())))));
  }

  /** The index in a year; NaN if it has none. */
  public double value(int year) {
    return StrictMath.exp(logs.getOrDefault(year, Double.NaN));
  }

  public List<Harvest> harvests(CatchSeries catches) {
    List<Harvest> harvests = new ArrayList<>();
    for (int t = 0; t < catches.length(); t++) {
      int year = catches.firstYear() + t;
      if (logs.containsKey(year) && !catches.isFilled(t)) {
        harvests.add(new Harvest(year, value(year), catches.tonnes(t) / value(year)));
      }
    }
    return harvests;
  }

  /** The change in ln I from each year to the next, where both have a value. */
  NavigableMap<Integer, Double> steps() {
    NavigableMap<Integer, Double> steps = new TreeMap<>();
    logs.forEach(
        (year, log) -> {
          Double next = logs.get(year + 1);
          if (next != null) {
            steps.put(year, next - log);
          }
        });
    return steps;
  }
}
