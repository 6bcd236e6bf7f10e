package io.catchflow.models.trees;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A column that a tree may split on, with each row sorted into a bin. */
public final class Predictor {
  private static final int MAX_BINS = 128;

  final int[] bins;
  private final String name;
  private final List<String> levels;
  private final double[] cuts;

  private Predictor(String name, List<String> levels, double[] cuts, int[] bins) {
    this.name = name;
    this.levels = levels;
    this.cuts = cuts;
    this.bins = bins;
  }

  /** A factor, whose levels may be parted in any way. They are numbered as they first appear. */
  public static Predictor ofLevels(String name, List<String> rows) {
    List<String> levels = rows.stream().distinct().toList();
    return new Predictor(
        name, levels, new double[0], rows.stream().mapToInt(levels::indexOf).toArray());
  }

  /**
   * A number, which may be cut midway between two values, at up to 127 of its quantiles. NaN lies
   * under every cut.
   */
  public static Predictor ofNumbers(String name, double[] rows) {
    double[] sorted = Arrays.stream(rows).filter(Double::isFinite).sorted().toArray();
    double[] distinct = Arrays.stream(sorted).distinct().toArray();
    double[] cuts =
        (distinct.length <= MAX_BINS
                ? IntStream.range(1, distinct.length)
                : IntStream.range(1, MAX_BINS)
                    .map(
                        k ->
                            Arrays.binarySearch(
                                distinct, sorted[(int) ((long) k * sorted.length / MAX_BINS)])))
            .filter(above -> above > 0)
            .distinct()
            .mapToDouble(above -> (distinct[above - 1] + distinct[above]) / 2)
            .toArray();
    int[] bins = new int[rows.length];
    for (int row = 0; row < rows.length; row++) {
      int found = Double.isNaN(rows[row]) ? -1 : Arrays.binarySearch(cuts, rows[row]);
      bins[row] = found < 0 ? -found - 1 : found;
    }
    return new Predictor(name, List.of(), cuts, bins);
  }

  public String name() {
    return name;
  }

  /** A factor's levels, by bin; none for a number. */
  public List<String> levels() {
    return levels;
  }

  /** The value that parts a number's bin from the next; the bin holds it. */
  public double cutAbove(int bin) {
    return cuts[bin];
  }

  int binCount() {
    return levels.isEmpty() ? cuts.length + 1 : levels.size();
  }
}
