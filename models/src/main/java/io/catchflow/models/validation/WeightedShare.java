package io.catchflow.models.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The {@link ShareInterval} of a share in which each stock has a weight, such as its catch.
 *
 * <p>A few stocks often make up most of the weight, so the share is far from normal. For each value
 * of the shared error, the largest uncertain stocks are added one by one on a grid, to a normal
 * distribution for the rest.
 */
public final class WeightedShare {
  private static final int ONE_BY_ONE = 12;
  private static final int CELLS = 400;

  /** Beyond so many standard deviations, a normal distribution is taken to have nothing. */
  private static final double REACH = 4;

  private WeightedShare() {}

  /**
   * The 95% interval of the share of the weight that is overfished.
   *
   * @param overfished each stock's probability, from 0 to 1
   * @param weights none negative, and not all zero
   */
  public static ShareInterval interval(double[] overfished, double[] weights) {
    double all = Arrays.stream(weights).sum();
    double sure =
        IntStream.range(0, weights.length)
            .mapToDouble(i -> overfished[i] >= 1 ? weights[i] : 0)
            .sum();
    List<Integer> open =
        IntStream.range(0, weights.length)
            .filter(i -> overfished[i] > 0 && overfished[i] < 1 && weights[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -weights[i]))
            .toList();
    if (open.isEmpty()) {
      return new ShareInterval(sure / all, sure / all);
    }
    double cell = open.stream().mapToDouble(i -> weights[i]).sum() / CELLS;
    double[] sizes = open.stream().mapToDouble(i -> weights[i] / cell).toArray();
    double[] mixed = new double[CELLS + 1];
    for (int u = 0; u < ShareInterval.WEIGHTS.length; u++) {
      int shared = u;
      double[] given =
          open.stream()
              .mapToDouble(i -> ShareInterval.interpolated(shared, overfished[i]))
              .toArray();
      double[] chances = ofSmallStocks(given, sizes);
      for (int i = 0; i < Math.min(ONE_BY_ONE, sizes.length); i++) {
        add(given[i], sizes[i], chances);
      }
      for (int k = 0; k <= CELLS; k++) {
        mixed[k] += ShareInterval.WEIGHTS[u] * chances[k];
      }
    }
    return new ShareInterval(
        (sure + cell * quantile(mixed, ShareInterval.TAIL)) / all,
        Math.min(1, (sure + cell * quantile(mixed, 1 - ShareInterval.TAIL)) / all));
  }

  private static double[] ofSmallStocks(double[] given, double[] sizes) {
    double mean = 0;
    double variance = 0;
    for (int i = ONE_BY_ONE; i < sizes.length; i++) {
      mean += sizes[i] * given[i];
      variance += sizes[i] * sizes[i] * given[i] * (1 - given[i]);
    }
    double sd = Math.sqrt(variance + 1e-12);
    int last = (int) Math.min(CELLS, Math.ceil(mean + REACH * sd));
    double[] chances = new double[CELLS + 1];
    double below = 0;
    for (int k = (int) Math.max(0, mean - REACH * sd); k <= last; k++) {
      double upTo =
          k == last ? 1 : ShareInterval.NORMAL.cumulativeProbability((k + 0.5 - mean) / sd);
      chances[k] = upTo - below;
      below = upTo;
    }
    return chances;
  }

  /** A size between two cells is shared between them, which keeps the mean. */
  private static void add(double probability, double size, double[] chances) {
    int whole = (int) size;
    for (int k = CELLS; k >= 0; k--) {
      double moved = probability * chances[k];
      chances[k] -= moved;
      chances[Math.min(CELLS, k + whole)] += moved * (1 - (size - whole));
      chances[Math.min(CELLS, k + whole + 1)] += moved * (size - whole);
    }
  }

  private static int quantile(double[] chances, double level) {
    double sum = 0;
    for (int k = 0; k < CELLS; k++) {
      sum += chances[k];
      if (sum >= level) {
        return k;
      }
    }
    return CELLS;
  }
}
