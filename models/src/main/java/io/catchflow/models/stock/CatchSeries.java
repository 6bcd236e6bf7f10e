package io.catchflow.models.stock;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jetbrains.annotations.ApiStatus;

/**
 * A stock's catch in consecutive years, from the first year with a catch above zero.
 *
 * <p>A year without a figure is filled on the straight line between its neighbours, and remembered
 * as filled, so that each method can decide how much filling it accepts. A later zero is a catch.
 */
public final class CatchSeries {
  private final int firstYear;
  private final double[] tonnes;
  private final boolean[] filled;

  private CatchSeries(int firstYear, double[] tonnes, boolean[] filled) {
    this.firstYear = firstYear;
    this.tonnes = tonnes;
    this.filled = filled;
  }

  /**
   * Drops leading zeros and fills the gaps. With no catch above zero the series is empty.
   *
   * @param tonnesByYear the years that have a figure, each finite and not negative
   */
  public static CatchSeries of(SortedMap<Integer, Double> tonnesByYear) {
    tonnesByYear.forEach(
        (year, value) -> {
          if (!(value >= 0) || value.isInfinite()) {
            throw new IllegalArgumentException("the catch of " + year + " is " + value);
          }
        });
    List<Map.Entry<Integer, Double>> known =
        tonnesByYear.entrySet().stream().dropWhile(year -> year.getValue() == 0).toList();
    if (known.isEmpty()) {
      return new CatchSeries(0, new double[0], new boolean[0]);
    }
    int firstYear = known.get(0).getKey();
    double[] tonnes = new double[tonnesByYear.lastKey() - firstYear + 1];
    boolean[] filled = new boolean[tonnes.length];
    int before = 0;
    for (Map.Entry<Integer, Double> year : known) {
      int at = year.getKey() - firstYear;
      tonnes[at] = year.getValue();
      for (int t = before + 1; t < at; t++) {
        tonnes[t] = tonnes[before] + (tonnes[at] - tonnes[before]) * (t - before) / (at - before);
        filled[t] = true;
      }
      before = at;
    }
    return new CatchSeries(firstYear, tonnes, filled);
  }

  /** The number of years, filled ones included. */
  public int length() {
    return tonnes.length;
  }

  public int firstYear() {
    return firstYear;
  }

  public int lastYear() {
    return firstYear + tonnes.length - 1;
  }

  /** The catch {@code t} years after the first. */
  public double tonnes(int t) {
    return tonnes[t];
  }

  public boolean isFilled(int t) {
    return filled[t];
  }

  public double maxTonnes() {
    return Arrays.stream(tonnes).max().orElse(0);
  }

  /** Each year's catch over the largest, in a new array. */
  @ApiStatus.Internal
  public double[] scaled() {
    double max = maxTonnes();
    return Arrays.stream(tonnes).map(value -> value / max).toArray();
  }

  /** The number of years with a reported catch above zero. */
  public int yearsAboveZero() {
    return (int) IntStream.range(0, length()).filter(t -> !filled[t] && tonnes[t] > 0).count();
  }

  /** The calendar years that were filled. */
  public List<Integer> filledYears() {
    return IntStream.range(0, length())
        .filter(t -> filled[t])
        .mapToObj(t -> firstYear + t)
        .toList();
  }

  /** The length in years of the longest run of filled years. */
  public int longestGap() {
    int longest = 0;
    int run = 0;
    for (boolean isFilled : filled) {
      run = isFilled ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }
}
