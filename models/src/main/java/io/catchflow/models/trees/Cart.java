package io.catchflow.models.trees;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Grows a tree by taking, at each node, the split that most lowers the targets' sum of squares
 * (Breiman et al. 1984). One target gives a regression tree. A target of 0 or 1 for each class
 * gives a classification tree, since their sum of squares is Gini's impurity.
 *
 * <p>A factor's levels are put in the order of each target's mean, and cut there. For one target or
 * two classes, that finds the best of all partitions.
 *
 * @param maxDepth the most splits above a leaf
 * @param leastRows in a leaf
 * @param leastGain the share of the root's sum of squares that a split must remove
 */
public record Cart(int maxDepth, int leastRows, double leastGain) {
  /** A smaller fall, beside the sum of the squared targets, is rounding. */
  private static final double ROUNDING = 1e-12;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Candidate(int predictor, int[] order, int taken, double fall) {}

  /**
   * Grows one tree.
   *
   * @param targets each with a value for every row of the predictors
   * @param rows those to grow it on; at least one
   */
  public TreeNode grow(List<Predictor> predictors, double[][] targets, int[] rows) {
    double squares = 0;
    double centred = 0;
    for (double[] target : targets) {
      double mean = sum(target, rows) / rows.length;
      for (int row : rows) {
        squares += target[row] * target[row];
        centred += (target[row] - mean) * (target[row] - mean);
      }
    }
    double leastFall = Math.max(leastGain * centred, ROUNDING * squares);
    return new Growth(predictors, targets, leastRows, centred, leastFall).node(rows, maxDepth);
  }

  private static double sum(double[] target, int[] rows) {
    double sum = 0;
    for (int row : rows) {
      sum += target[row];
    }
    return sum;
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Growth(
      List<Predictor> predictors,
      double[][] targets,
      int leastRows,
      double rootSquares,
      double leastFall) {
    TreeNode node(int[] rows, int depthLeft) {
      double[] totals = Arrays.stream(targets).mapToDouble(target -> sum(target, rows)).toArray();
      List<Double> means = Arrays.stream(totals).mapToObj(total -> total / rows.length).toList();
      Candidate best = null;
      if (depthLeft > 0 && rows.length >= 2 * leastRows) {
        for (int p = 0; p < predictors.size(); p++) {
          best = better(best, p, rows, totals);
        }
      }
      return new TreeNode(rows.length, means, best == null ? null : split(best, rows, depthLeft));
    }

    private TreeNode.Split split(Candidate best, int[] rows, int depthLeft) {
      BitSet left = new BitSet();
      BitSet right = new BitSet();
      for (int k = 0; k < best.order().length; k++) {
        (k < best.taken() ? left : right).set(best.order()[k]);
      }
      int[] bins = predictors.get(best.predictor()).bins;
      return new TreeNode.Split(
          best.predictor(),
          left,
          right,
          best.fall() / rootSquares,
          node(Arrays.stream(rows).filter(row -> left.get(bins[row])).toArray(), depthLeft - 1),
          node(Arrays.stream(rows).filter(row -> !left.get(bins[row])).toArray(), depthLeft - 1));
    }

    /** The best split on this predictor, if it beats the best so far. */
    private @Nullable Candidate better(
        @Nullable Candidate soFar, int p, int[] rows, double[] totals) {
      Predictor predictor = predictors.get(p);
      int[] counts = new int[predictor.binCount()];
      double[][] sums = new double[targets.length][counts.length];
      for (int row : rows) {
        counts[predictor.bins[row]]++;
      }
      for (int t = 0; t < targets.length; t++) {
        for (int row : rows) {
          sums[t][predictor.bins[row]] += targets[t][row];
        }
      }
      Candidate best = soFar;
      for (int[] order : orders(predictor, counts, sums)) {
        double[] leftSums = new double[targets.length];
        int left = 0;
        for (int k = 0; k < order.length - 1; k++) {
          left += counts[order[k]];
          int right = rows.length - left;
          double gap = 0;
          for (int t = 0; t < targets.length; t++) {
            leftSums[t] += sums[t][order[k]];
            double excess = leftSums[t] - totals[t] * left / rows.length;
            gap += excess * excess;
          }
          double fall = gap * rows.length / ((double) left * right);
          if (Math.min(left, right) >= leastRows
              && fall > (best == null ? leastFall : best.fall() * (1 + ROUNDING))) {
            best = new Candidate(p, order, k + 1, fall);
          }
        }
      }
      return best;
    }

    private static List<int[]> orders(Predictor predictor, int[] counts, double[][] sums) {
      if (predictor.levels().isEmpty()) {
        int[] rising = new int[counts.length];
        Arrays.setAll(rising, bin -> bin);
        return List.of(rising);
      }
      return Arrays.stream(sums)
          .map(
              sum ->
                  IntStream.range(0, counts.length)
                      .filter(bin -> counts[bin] > 0)
                      .boxed()
                      .sorted(Comparator.comparingDouble(bin -> sum[bin] / counts[bin]))
                      .mapToInt(bin -> bin)
                      .toArray())
          .toList();
    }
  }
}
