package io.catchflow.models.ensemble;

import io.catchflow.models.trees.Cart;
import io.catchflow.models.trees.Predictor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Stochastic gradient boosting under Huber's loss (Friedman 2002): each tree is fitted to what
 * those before it left, on a random half of the rows.
 *
 * @param rate the share of each tree that is added
 * @param clip an error beyond this pulls no harder
 */
record Boosting(Cart cart, int maxTrees, double rate, double clip) {
  private static final int MAX_SPARSE_LEAVES = 8;

  /**
   * The sum {@code base + trees}.
   *
   * @param outOfFold each row's value from the fit, of as many trees, that did not see its fold
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Fit(double base, List<FlatTree> trees, double[] outOfFold) {}

  /** Fits as many trees as give the least absolute error out of fold. */
  Fit fit(double[][] rows, double[] target, int[] folds) {
    List<Predictor> predictors =
        IntStream.range(0, rows[0].length)
            .mapToObj(j -> Predictor.ofNumbers("", Numbers.each(rows.length, i -> rows[i][j])))
            .toList();
    List<Run> runs = new ArrayList<>();
    for (int fold = 0; fold <= Arrays.stream(folds).max().orElseThrow(); fold++) {
      int held = fold;
      int[] seen = IntStream.range(0, rows.length).filter(i -> folds[i] != held).toArray();
      runs.add(new Run(this, predictors, rows, target, seen));
    }
    double[] best = new double[rows.length];
    double leastLoss = Double.POSITIVE_INFINITY;
    int count = 0;
    for (int trees = 1; trees <= maxTrees; trees++) {
      runs.parallelStream().forEach(Run::addTree);
      double[] held = Numbers.each(rows.length, i -> runs.get(folds[i]).values[i]);
      double loss =
          IntStream.range(0, held.length).mapToDouble(i -> Math.abs(target[i] - held[i])).sum();
      if (loss < leastLoss) {
        leastLoss = loss;
        best = held;
        count = trees;
      }
    }
    Run whole = new Run(this, predictors, rows, target, IntStream.range(0, rows.length).toArray());
    List<FlatTree> trees = new ArrayList<>();
    while (trees.size() < count) {
      trees.add(whole.addTree());
    }
    return new Fit(whole.base, trees, best);
  }

  /** One growing sum, which learns from some rows and follows all. */
  private static final class Run {
    final double base;
    final double[] values;
    private final Boosting settings;
    private final Cart cart;
    private final List<Predictor> predictors;
    private final double[][] rows;
    private final double[] target;
    private final int[] seen;
    private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

    Run(
        Boosting settings,
        List<Predictor> predictors,
        double[][] rows,
        double[] target,
        int[] seen) {
      this.settings = settings;
      this.predictors = predictors;
      this.rows = rows;
      this.target = target;
      this.seen = seen;
      // With few stocks, leaves of the usual size would allow no split.
      int leastRows =
          Math.max(2, Math.min(settings.cart().leastRows(), seen.length / 2 / MAX_SPARSE_LEAVES));
      cart = new Cart(settings.cart().maxDepth(), leastRows, 0);
      base = Arrays.stream(seen).mapToDouble(i -> target[i]).sorted().toArray()[seen.length / 2];
      values = Numbers.each(rows.length, i -> base);
    }

    FlatTree addTree() {
      double clip = settings.clip();
      double[] pull =
          Numbers.each(rows.length, i -> Numbers.clamp(target[i] - values[i], -clip, clip));
      int[] half = Arrays.stream(seen).filter(i -> random.nextBoolean()).toArray();
      FlatTree tree =
          FlatTree.of(
              cart.grow(predictors, new double[][] {pull}, half.length == 0 ? seen : half),
              predictors,
              settings.rate());
      for (int i = 0; i < rows.length; i++) {
        values[i] += tree.at(rows[i]);
      }
      return tree;
    }
  }
}
