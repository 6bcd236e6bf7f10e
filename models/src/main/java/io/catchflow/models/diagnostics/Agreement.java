package io.catchflow.models.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * How far two indices tell one story, over the years that they share.
 *
 * @param logRatios ln(first/second) by year, less its mean
 * @param correlation of their logarithms
 * @param driftPerYear the trend of the log ratio, which is zero if both follow the stock
 * @param conflict whether they move against each other (one-sided p under 0.05), or drift apart
 *     twofold or more (p under 0.01)
 */
public record Agreement(
    String first,
    String second,
    NavigableMap<Integer, Double> logRatios,
    double correlation,
    double driftPerYear,
    double driftPValue,
    boolean conflict) {
  private static final int MIN_YEARS = 5;

  /** Every pair that shares five years or more. */
  public static List<Agreement> among(List<YearlyIndex> indices) {
    List<Agreement> pairs = new ArrayList<>();
    for (int i = 0; i < indices.size(); i++) {
      for (YearlyIndex other : indices.subList(i + 1, indices.size())) {
        if (indices.get(i).logs().keySet().stream().filter(other.logs()::containsKey).count()
            >= MIN_YEARS) {
          pairs.add(of(indices.get(i), other));
        }
      }
    }
    return pairs;
  }

  private static Agreement of(YearlyIndex first, YearlyIndex second) {
    SimpleRegression levels = new SimpleRegression();
    SimpleRegression drift = new SimpleRegression();
    NavigableMap<Integer, Double> ratios = new TreeMap<>();
    first
        .logs()
        .forEach(
            (year, log) -> {
              Double other = second.logs().get(year);
              if (other != null) {
                levels.addData(log, other);
                drift.addData(year, log - other);
                ratios.put(year, log - other);
              }
            });
    double mean = ratios.values().stream().mapToDouble(r -> r).average().orElseThrow();
    ratios.replaceAll((year, ratio) -> ratio - mean);
    boolean opposed = levels.getR() < 0 && pValue(levels) / 2 < 0.05;
    double apart = Math.abs(drift.getSlope()) * (ratios.lastKey() - ratios.firstKey());
    boolean drifting = apart >= StrictMath.log(2) && pValue(drift) < 0.01;
    return new Agreement(
        first.index().name(),
        second.index().name(),
        ratios,
        levels.getR(),
        drift.getSlope(),
        pValue(drift),
        opposed || drifting);
  }

  /** Two-sided, for the slope. A line through every point has no t statistic. */
  private static double pValue(SimpleRegression line) {
    if (line.getSlopeStdErr() > 0) {
      return line.getSignificance();
    }
    return Math.abs(line.getSlope()) > 0 ? 0 : 1;
  }
}
