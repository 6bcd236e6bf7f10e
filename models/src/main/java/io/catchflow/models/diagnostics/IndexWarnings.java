package io.catchflow.models.diagnostics;

import io.catchflow.models.status.Caveat;
import io.catchflow.models.stock.Index;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the indices themselves say against trusting a production model. None needs a fit. */
public final class IndexWarnings {
  private static final int MIN_YEARS = 8;

  private IndexWarnings() {}

  public static List<Caveat> of(List<Index> all) {
    List<YearlyIndex> indices = all.stream().map(YearlyIndex::of).toList();
    List<YearlyIndex> longer =
        indices.stream().filter(index -> index.logs().size() >= MIN_YEARS).toList();
    List<Caveat> warnings = new ArrayList<>();
    if (!longer.isEmpty()
        && (longer.stream().allMatch(i -> onlyMoves(i, -1))
            || longer.stream().allMatch(i -> onlyMoves(i, 1)))) {
      warnings.add(
          new Caveat(
              "one_way_trip",
              "The stock is seen moving in one direction only, so a large, slow stock and a small,"
                  + " productive one fit about equally well."));
    }
    String smoothed = names(longer, IndexWarnings::looksSmoothed);
    if (!smoothed.isEmpty()) {
      warnings.add(
          new Caveat(
              "smoothed_index",
              "These look smoothed: "
                  + smoothed
                  + ". Smoothing makes production converge on catch, and intervals too narrow. Send"
                  + " the raw values."));
    }
    String conflicts =
        Agreement.among(indices).stream()
            .filter(Agreement::conflict)
            .map(
                pair ->
                    String.format(
                        Locale.ROOT,
                        "%s and %s (correlation %.2f)",
                        pair.first(),
                        pair.second(),
                        pair.correlation()))
            .collect(Collectors.joining("; "));
    if (!conflicts.isEmpty()) {
      warnings.add(
          new Caveat(
              "indices_conflict",
              "These cannot both follow the stock: "
                  + conflicts
                  + ". The fit is a compromise that may suit neither; try each alone."));
    }
    return warnings;
  }

  private static String names(List<YearlyIndex> indices, Predicate<YearlyIndex> test) {
    return indices.stream()
        .filter(test)
        .map(i -> i.index().name())
        .collect(Collectors.joining(", "));
  }

  /**
   * Whether a running mean of ln I moves by half or more in one direction, and never back by a
   * quarter of that move.
   */
  private static boolean onlyMoves(YearlyIndex index, int direction) {
    double[] logs = index.logs().values().stream().mapToDouble(log -> direction * log).toArray();
    int window = logs.length < 15 ? 3 : 5;
    double[] means =
        IntStream.rangeClosed(0, logs.length - window)
            .mapToDouble(i -> Arrays.stream(logs, i, i + window).sum() / window)
            .toArray();
    double least = means[0];
    double most = means[0];
    double forward = 0;
    double back = 0;
    for (double mean : means) {
      least = Math.min(least, mean);
      most = Math.max(most, mean);
      forward = Math.max(forward, mean - least);
      back = Math.max(back, most - mean);
    }
    return forward >= StrictMath.log(1.5) && back < forward / 4;
  }

  /**
   * Measurement error makes a rise likely to be followed by a fall. A survey looks smoothed if its
   * steps follow each other instead, or if it is under half as rough as its stated CV.
   */
  private static boolean looksSmoothed(YearlyIndex index) {
    NavigableMap<Integer, Double> steps = index.steps();
    double mean = steps.values().stream().mapToDouble(step -> step).average().orElse(0);
    int pairs = 0;
    double product = 0;
    double square = 0;
    for (int year : steps.keySet()) {
      double step = steps.getOrDefault(year, 0.0) - mean;
      double next = steps.getOrDefault(year + 1, Double.NaN) - mean;
      if (!Double.isNaN(next)) {
        pairs++;
        product += step * next;
        square += (step * step + next * next) / 2;
      }
    }
    // Independent errors of SD s give second differences a variance of 6 s^2.
    double roughness = Math.sqrt(2 * (square - product) / (6.0 * pairs));
    double statedSd =
        index.index().points().stream()
            .mapToDouble(p -> p.cv() == null ? 0 : Math.sqrt(StrictMath.log1p(p.cv() * p.cv())))
            .average()
            .orElse(0);
    return index.index().kind() == Index.Kind.RELATIVE
        && pairs >= MIN_YEARS
        && (product > 0.25 * square || roughness < 0.4 * statedSd);
  }
}
