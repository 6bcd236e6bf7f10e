package io.catchflow.models.validation;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.DoubleStream;

/**
 * One of the four ways in which FAO Circular 1086 judges a method on a stock: the proportional
 * error (estimate - truth)/truth or its absolute value, over all years or over the last five.
 */
public record Measure(boolean absolute, boolean lastFive) {
  public static final List<Measure> ALL =
      List.of(
          new Measure(true, false),
          new Measure(false, false),
          new Measure(true, true),
          new Measure(false, true));

  private static final int RECENT_YEARS = 5;

  /**
   * The error in each year of the period that has both values.
   *
   * @param truth at least one year, each above zero; the last five years end with its last
   */
  public DoubleStream errors(
      SortedMap<Integer, Double> estimates, SortedMap<Integer, Double> truth) {
    return (lastFive ? truth.tailMap(truth.lastKey() - RECENT_YEARS + 1) : truth)
        .entrySet().stream()
            .mapToDouble(
                year -> estimates.getOrDefault(year.getKey(), Double.NaN) / year.getValue() - 1)
            .filter(error -> !Double.isNaN(error))
            .map(error -> absolute ? Math.abs(error) : error);
  }

  /** {@code pe} or {@code ape}. */
  public String statistic() {
    return absolute ? "ape" : "pe";
  }

  /** {@code all} or {@code last5}. */
  public String period() {
    return lastFive ? "last5" : "all";
  }
}
