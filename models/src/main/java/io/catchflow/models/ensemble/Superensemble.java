package io.catchflow.models.ensemble;

import io.catchflow.models.status.Basis;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.trees.Cart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Boosted trees that give the last year's ln(B/Bmsy) from the catch-only methods' estimates and the
 * {@linkplain SuperInputs shape of the catch}.
 *
 * <p>After Anderson et al. (2017), whose target is the mean of the last five years, and whose
 * inputs are the members' estimates of that and two spectral densities. The interval is that of the
 * errors on groups that a fit had not seen.
 */
final class Superensemble {
  private static final Boosting BOOSTING = new Boosting(new Cart(6, 20, 0), 500, 0.08, 0.3);

  private static final String KEY = "superensemble";
  private static final int INNER_FOLDS = 5;
  private static final int MAX_TREES = 10_000;

  /** A member's weight is measured over this step to either side, in the log of its estimates. */
  private static final double NUDGE = 0.25;

  /** An input is strange if it lies beyond the training range by this share of that range. */
  private static final double STRANGE = 0.1;

  final int stocks;
  private final Map<String, double[]> ranges;
  private final double base;
  private final List<FlatTree> trees;
  private final Errors errors;

  private Superensemble(
      int stocks, Map<String, double[]> ranges, double base, List<FlatTree> trees, Errors errors) {
    this.stocks = stocks;
    this.ranges = ranges;
    this.base = base;
    this.trees = trees;
    this.errors = errors;
  }

  /** Learns from stocks that each have a true status in their last year of catch. */
  static Superensemble train(List<AssessedStock> stocks, List<StatusMethod> members) {
    List<Map<String, Double>> inputs =
        stocks.stream()
            .map(s -> SuperInputs.of(s.stock(), consult(members, s.stock(), s.context())))
            .toList();
    Map<String, double[]> ranges = new LinkedHashMap<>();
    for (Map<String, Double> stock : inputs) {
      stock.forEach(
          (name, x) ->
              ranges.merge(
                  name,
                  new double[] {x, x},
                  (a, b) -> new double[] {Math.min(a[0], x), Math.max(a[1], x)}));
    }
    double[] truth = stocks.stream().mapToDouble(s -> StrictMath.log(s.lastBbmsy())).toArray();
    Boosting.Fit fit =
        BOOSTING.fit(
            inputs.stream().map(stock -> row(ranges, stock)).toArray(double[][]::new),
            truth,
            AssessedStock.folds(stocks, INNER_FOLDS));
    double[] held = fit.outOfFold();
    Errors errors =
        Errors.fit(
            Numbers.each(truth.length, i -> truth[i] - held[i]),
            IntStream.range(0, truth.length)
                .mapToObj(i -> difficulty(held[i], inputs.get(i)))
                .toArray(double[][]::new),
            Numbers.each(truth.length, i -> 1));
    return new Superensemble(stocks.size(), ranges, fit.base(), fit.trees(), errors);
  }

  private static Map<String, Outcome> consult(
      List<StatusMethod> members, Stock stock, FitContext context) {
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    members.forEach(member -> outcomes.put(member.name(), context.outcomeOrFailure(member, stock)));
    return outcomes;
  }

  private static double[] row(Map<String, double[]> ranges, Map<String, Double> inputs) {
    return ranges.keySet().stream().mapToDouble(name -> inputs.getOrDefault(name, 0.0)).toArray();
  }

  /** Errors are larger for a stock that is put low, and for one whose catch is noisy. */
  private static double[] difficulty(double value, Map<String, Double> inputs) {
    double held = Numbers.clamp(value, -3, 2);
    return new double[] {1, held, held * held, inputs.getOrDefault(Input.VOLATILITY.key(), 0.0)};
  }

  private double value(Map<String, Double> inputs) {
    double[] row = row(ranges, inputs);
    double sum = base;
    for (FlatTree tree : trees) {
      sum += tree.at(row);
    }
    return sum;
  }

  /**
   * What the trees make of a stock's last year.
   *
   * @param differences the ways in which it is unlike the training stocks
   * @param stocks how many of those there were
   */
  record Answer(Forecast forecast, Basis basis, List<String> differences, int stocks) {}

  Answer answer(Stock stock, List<StatusMethod> members, FitContext context) {
    Map<String, Outcome> outcomes = consult(members, stock, context);
    Map<String, Double> inputs = SuperInputs.of(stock, outcomes);
    double value = value(inputs);
    Forecast forecast = errors.around(value, difficulty(value, inputs));
    List<Basis.Member> consulted = new ArrayList<>();
    outcomes.forEach(
        (name, outcome) ->
            consulted.add(
                new Basis.Member(
                    name, outcome, outcome instanceof Estimate ? weight(name, inputs) : 0)));
    String explanation =
        ("A superensemble of %s trees, learned from %s stocks, gives %s from the other methods'"
                + " estimates and the shape of the catch. Its interval holds only for stocks that"
                + " are fished as those were.")
            .formatted(trees.size(), stocks, Explanation.figure(StrictMath.exp(forecast.median)));
    return new Answer(
        forecast,
        new Basis(Basis.Evidence.CATCH_ONLY, explanation, consulted),
        strange(inputs),
        stocks);
  }

  private double weight(String member, Map<String, Double> inputs) {
    double[] ends = new double[2];
    for (int side = 0; side < ends.length; side++) {
      double step = side == 0 ? -NUDGE : NUDGE;
      Map<String, Double> nudged = new LinkedHashMap<>(inputs);
      nudged.replaceAll((name, x) -> SuperInputs.isOfMember(name, member) ? x + step : x);
      ends[side] = value(nudged);
    }
    return (ends[1] - ends[0]) / (2 * NUDGE);
  }

  private List<String> strange(Map<String, Double> inputs) {
    List<String> strange = new ArrayList<>();
    for (Input input : Input.ALL) {
      double[] range = ranges.get(input.key());
      double x = inputs.getOrDefault(input.key(), Double.NaN);
      if (range != null
          && Math.max(range[0] - x, x - range[1]) > STRANGE * (range[1] - range[0]) + 1e-4) {
        strange.add(input.words);
      }
    }
    return strange.stream().distinct().toList();
  }

  void write(ModelText.Out out) {
    out.line(KEY + " stocks", stocks);
    ranges.forEach((name, range) -> out.line(KEY + " input " + name, range));
    errors.write(KEY, out);
    out.line(KEY + " base", base);
    out.line(KEY + " trees", trees.size());
    trees.forEach(tree -> tree.write(out));
  }

  static Superensemble read(ModelText.In in) {
    int stocks = FlatTree.count(in, KEY + " stocks", Integer.MAX_VALUE);
    Map<String, double[]> ranges = new LinkedHashMap<>();
    in.named(
        KEY + " input",
        2,
        (name, range) -> {
          if (!SuperInputs.isKnown(name)) {
            throw new IllegalArgumentException("a superensemble has no such input");
          }
          ranges.put(name, range);
        });
    Errors errors = Errors.read(KEY, difficulty(0, Map.of()).length, in);
    double base = in.number(KEY + " base");
    FlatTree[] trees = new FlatTree[FlatTree.count(in, KEY + " trees", MAX_TREES)];
    Arrays.setAll(trees, i -> FlatTree.read(in, ranges.size()));
    return new Superensemble(stocks, ranges, base, List.of(trees), errors);
  }
}
