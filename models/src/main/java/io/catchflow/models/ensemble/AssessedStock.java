package io.catchflow.models.ensemble;

import io.catchflow.models.status.FitContext;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A stock of known status, to train or to score on.
 *
 * @param group stocks of one group, such as a species, are held out together; it is never evidence
 * @param truth with a B/Bmsy or a class in some year
 * @param context keeps the other methods' fits, so that every fold shares them
 */
public record AssessedStock(Stock stock, String group, Truth truth, FitContext context) {
  public AssessedStock {
    if (truth.years().isEmpty()) {
      throw new IllegalArgumentException("a true B/Bmsy or class must be given");
    }
  }

  /** The true B/Bmsy by year; empty if only classes are known. */
  public SortedMap<Integer, Double> bbmsy() {
    return truth.bbmsy();
  }

  /** The latest true B/Bmsy, of a stock that has one. */
  public double lastBbmsy() {
    return Objects.requireNonNull(bbmsy().get(bbmsy().lastKey()));
  }

  /**
   * Deals whole groups into at most so many folds, the largest first, each to the emptiest fold.
   *
   * @return the fold of each stock, counted from zero
   */
  public static int[] folds(List<AssessedStock> stocks, int count) {
    Map<String, Integer> sizes = new TreeMap<>();
    stocks.forEach(stock -> sizes.merge(stock.group(), 1, Integer::sum));
    List<Map.Entry<String, Integer>> groups = new ArrayList<>(sizes.entrySet());
    groups.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
    int[] filled = new int[Math.min(count, groups.size())];
    for (Map.Entry<String, Integer> group : groups) {
      int emptiest = 0;
      for (int fold = 1; fold < filled.length; fold++) {
        emptiest = filled[fold] < filled[emptiest] ? fold : emptiest;
      }
      filled[emptiest] += group.getValue();
      group.setValue(emptiest);
    }
    return stocks.stream()
        .mapToInt(stock -> Objects.requireNonNull(sizes.get(stock.group())))
        .toArray();
  }
}
