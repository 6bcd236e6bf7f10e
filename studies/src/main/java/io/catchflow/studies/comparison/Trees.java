package io.catchflow.studies.comparison;

import io.catchflow.models.trees.Cart;
import io.catchflow.models.trees.Predictor;
import io.catchflow.models.trees.TreeNode;
import io.catchflow.models.validation.Measure;
import io.catchflow.studies.comparison.Tree.Branch;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Grows the Circular's trees: of the best method, of the error of all methods together, and of each
 * method's error. A row is a stock's mean over its years, where the Circular's regression trees
 * take every year, with a random effect for the stock and AR(1) residuals.
 */
final class Trees {
  private static final int DEPTH = 3;
  private static final double LEAST_GAIN = 0.01;
  private static final int LEAST_ROWS = 5;

  /** Of all rows, in a leaf. The Circular's leaves of the best method hold 500 of 5,760. */
  private static final double LEAST_CLASS_SHARE = 500.0 / 5760;

  private static final double LEAST_ERROR_SHARE = 0.01;

  /** A stock, with the method whose error is meant or that was best. */
  private record Row(int stock, int method) {}

  private final Comparison all;
  private final Properties properties;

  private Trees(Comparison all, Properties properties) {
    this.all = all;
    this.properties = properties;
  }

  static List<Tree> grow(Comparison all, Properties properties) {
    Trees trees = new Trees(all, properties);
    boolean designed = !all.factors.names().isEmpty();
    List<Boolean> offers = designed ? List.of(false, true) : List.of(true);
    List<Tree> grown = new ArrayList<>();
    for (Measure measure : Measure.ALL) {
      if (all.methods.size() > 1) {
        offers.forEach(emergent -> trees.ofBest(measure, emergent, grown));
        offers.forEach(
            emergent -> trees.ofError(Tree.POOLED, all.eachMethod(), measure, emergent, grown));
      }
      for (int m = 0; m < all.methods.size(); m++) {
        for (boolean emergent : all.methods.size() > 1 ? offers.subList(0, 1) : offers) {
          trees.ofError(all.methods.get(m), IntStream.of(m), measure, emergent, grown);
        }
      }
    }
    return grown;
  }

  private void ofBest(Measure measure, boolean emergent, List<Tree> to) {
    List<Row> rows =
        all.eachStock()
            .mapToObj(s -> new Row(s, all.ranking(measure, s).best().orElse(-1)))
            .filter(row -> row.method() >= 0)
            .toList();
    double[][] wins =
        all.eachMethod()
            .mapToObj(m -> rows.stream().mapToDouble(row -> row.method() == m ? 1 : 0).toArray())
            .toArray(double[][]::new);
    if (!rows.isEmpty()) {
      Branch root = grow(predictors(rows, emergent), wins, LEAST_CLASS_SHARE);
      to.add(new Tree(Tree.BEST, true, emergent, measure, root));
    }
  }

  private void ofError(
      String subject, IntStream methods, Measure measure, boolean emergent, List<Tree> to) {
    List<Row> rows =
        methods
            .boxed()
            .flatMap(m -> all.eachStock().mapToObj(s -> new Row(s, m)))
            .filter(row -> !all.failed(measure, row.method(), row.stock()))
            .toList();
    List<Predictor> predictors = predictors(rows, emergent);
    predictors.add(
        Predictor.ofLevels(
            "method", rows.stream().map(row -> all.methods.get(row.method())).toList()));
    double[] errors =
        rows.stream().mapToDouble(row -> all.error(measure, row.method(), row.stock())).toArray();
    if (!rows.isEmpty()) {
      Branch root = grow(predictors, new double[][] {errors}, LEAST_ERROR_SHARE);
      to.add(new Tree(subject, false, emergent, measure, root));
    }
  }

  private List<Predictor> predictors(List<Row> rows, boolean emergent) {
    List<Predictor> predictors = new ArrayList<>();
    for (String name : all.factors.names()) {
      int position = predictors.size();
      predictors.add(
          Predictor.ofLevels(
              name, rows.stream().map(row -> all.levels(row.stock()).get(position)).toList()));
    }
    if (emergent) {
      properties.columns.forEach(
          (name, values) ->
              predictors.add(
                  Predictor.ofNumbers(
                      name, rows.stream().mapToDouble(row -> values[row.stock()]).toArray())));
    }
    return predictors;
  }

  private Branch grow(List<Predictor> predictors, double[][] targets, double leastShare) {
    int rows = targets[0].length;
    Cart cart = new Cart(DEPTH, Math.max(LEAST_ROWS, (int) (leastShare * rows + 0.5)), LEAST_GAIN);
    TreeNode root = cart.grow(predictors, targets, IntStream.range(0, rows).toArray());
    return describe("all", root, predictors);
  }

  private Branch describe(String condition, TreeNode node, List<Predictor> predictors) {
    TreeNode.Split split = node.split();
    if (split == null) {
      return new Branch(condition, node.rows(), node.means(), "", 0, List.of());
    }
    Predictor by = predictors.get(split.predictor());
    boolean number = by.levels().isEmpty();
    String cut = number ? threeDigits(by.cutAbove(split.leftBins().length() - 1)) : "";
    String left = number ? " ≤ " + cut : levels(by, split.leftBins());
    String right = number ? " > " + cut : levels(by, split.rightBins());
    return new Branch(
        condition,
        node.rows(),
        node.means(),
        by.name(),
        split.gain(),
        List.of(
            describe(by.name() + left, split.left(), predictors),
            describe(by.name() + right, split.right(), predictors)));
  }

  private static String threeDigits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private String levels(Predictor factor, BitSet bins) {
    return bins.stream()
        .mapToObj(factor.levels()::get)
        .sorted(all.factors.order(factor.name()).thenComparing(all.methods::indexOf))
        .collect(Collectors.joining(", ", " = ", ""));
  }
}
