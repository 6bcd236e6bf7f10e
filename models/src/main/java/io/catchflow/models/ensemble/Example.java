package io.catchflow.models.ensemble;

import io.catchflow.models.stock.CatchSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * One year of one assessed stock.
 *
 * @param truth ln(B/Bmsy)
 * @param weight a stock's weights sum to one, and fall off with distance from its last true status
 * @param lateWeight the same, falling off faster: the last years of an assessment move the most
 * @param fold the inner fold, for tuning and calibration
 */
record Example(
    AssessedStock source,
    StockYear year,
    double truth,
    double weight,
    double lateWeight,
    int fold) {
  /** A year weighs 1/e of the one this much later: the headline is about a series' end. */
  private static final double MEMORY_YEARS = 6;

  private static final double LATE_MEMORY_YEARS = 1.5;

  /** What even the earliest year weighs beside the last, so that earlier years are learned too. */
  private static final double LEAST_WEIGHT = 0.05;

  /** The stock's years that have both a true status and enough catch behind them. */
  static List<Integer> years(AssessedStock assessed) {
    CatchSeries catches = assessed.stock().catches();
    int first = StockYear.firstWithEnoughCatch(catches);
    return assessed.bbmsy().keySet().stream()
        .filter(year -> year >= first && year <= catches.lastYear())
        .toList();
  }

  static List<Example> of(AssessedStock assessed, int fold) {
    List<Integer> years = years(assessed);
    double[] weights = weights(years, MEMORY_YEARS, LEAST_WEIGHT);
    double[] late = weights(years, LATE_MEMORY_YEARS, 0);
    List<Factor.Level> levels = Factor.levels(assessed.stock());
    List<Example> examples = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      double truth = StrictMath.log(Objects.requireNonNull(assessed.bbmsy().get(years.get(i))));
      examples.add(
          new Example(
              assessed,
              StockYear.of(assessed.stock(), levels, years.get(i)),
              truth,
              weights[i],
              late[i],
              fold));
    }
    return examples;
  }

  private static double[] weights(List<Integer> years, double memory, double least) {
    int last = years.get(years.size() - 1);
    double[] weights =
        Numbers.each(years.size(), i -> least + StrictMath.exp((years.get(i) - last) / memory));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
