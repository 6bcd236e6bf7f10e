package io.catchflow.models.ensemble;

import io.catchflow.models.ensemble.Factor.Level;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Fits a {@link CatchModel}: a ridge regression, whose penalties are chosen, and whose errors are
 * measured, on the examples' inner folds.
 */
final class CatchTraining {
  /**
   * The variance of a stock's mean error. Over a coefficient's prior variance, it is the penalty.
   */
  private static final double NOISE = 0.28;

  /** The prior SD of a scaled input's slope, before tuning. */
  private static final double SLOPE_SD = 0.04;

  /** The powers of two by which tuning may multiply the prior SDs of slopes, areas and taxa. */
  private static final List<double[]> GRID =
      Stream.of(-1, 0, 1, 2)
          .flatMap(
              slope ->
                  Stream.of(-1, 0, 1)
                      .flatMap(
                          area ->
                              Stream.of(-1, 0, 1).map(taxon -> new double[] {slope, area, taxon})))
          .toList();

  /**
   * The truth is held within this quantile at either end: assessment databases have wild values.
   */
  private static final double WINSORISED = 0.03;

  private static final int FIRST_LEVEL = 1 + Input.ALL.size();

  private final double[] weights;
  private final double[] truth;
  private final double[] target;
  private final List<Scaling> scalings;
  private final List<Level> levels;
  private final FoldedRegression regression;
  private final IntToDoubleFunction penalty;
  private final double[] outOfFold;
  private final Errors errors;

  CatchTraining(List<Example> examples) {
    weights = examples.stream().mapToDouble(Example::weight).toArray();
    truth = examples.stream().mapToDouble(Example::truth).toArray();
    double[] range = Numbers.quantiles(truth, weights, WINSORISED, 1 - WINSORISED);
    target = Arrays.stream(truth).map(y -> Numbers.clamp(y, range[0], range[1])).toArray();
    scalings = Input.ALL.stream().map(input -> scaling(examples, input)).toList();
    levels =
        examples.stream().flatMap(e -> e.year().levels().stream()).distinct().sorted().toList();
    regression =
        new FoldedRegression(
            examples.stream().map(e -> row(e.year())).toArray(double[][]::new),
            target,
            weights,
            examples.stream().mapToInt(Example::fold).toArray());
    penalty = tune();
    outOfFold = regression.outOfFold(penalty);
    errors =
        Errors.fit(
            Numbers.each(truth.length, i -> truth[i] - outOfFold[i]),
            Arrays.stream(outOfFold).mapToObj(CatchModel::difficulty).toArray(double[][]::new),
            weights);
  }

  CatchModel model() {
    double[] fit = regression.solve(penalty);
    Map<Level, Double> effects = new TreeMap<>();
    for (int j = 0; j < levels.size(); j++) {
      effects.put(levels.get(j), fit[FIRST_LEVEL + j]);
    }
    return new CatchModel(
        fit[0],
        scalings,
        Arrays.copyOfRange(fit, 1, FIRST_LEVEL),
        effects,
        errors,
        stretchWithout(InputGroup.AREA),
        stretchWithout(InputGroup.TAXON));
  }

  /** Each example's forecast by the fit that did not see its fold. */
  List<Forecast> forecasts() {
    return Arrays.stream(outOfFold)
        .mapToObj(value -> errors.around(value, CatchModel.difficulty(value)))
        .toList();
  }

  /** The medians of the {@link #forecasts}, in a new array. */
  double[] medians() {
    return forecasts().stream().mapToDouble(forecast -> forecast.median).toArray();
  }

  /** Each example's truth, without the wild values. */
  double[] target() {
    return target;
  }

  private static Scaling scaling(List<Example> examples, Input input) {
    List<Example> known =
        examples.stream().filter(e -> !Double.isNaN(e.year().inputs()[input.position()])).toList();
    if (known.isEmpty()) {
      return new Scaling(0, 1, 0, 0);
    }
    double[] values =
        known.stream().mapToDouble(e -> e.year().inputs()[input.position()]).toArray();
    double[] weights = known.stream().mapToDouble(Example::weight).toArray();
    double[] range = Numbers.quantiles(values, weights, 0.005, 0.995);
    Arrays.setAll(values, i -> Numbers.clamp(values[i], range[0], range[1]));
    double mean = Numbers.mean(values, weights);
    double sd =
        Math.sqrt(
            Numbers.mean(
                Arrays.stream(values).map(v -> (v - mean) * (v - mean)).toArray(), weights));
    return new Scaling(mean, sd > Scaling.LEAST_SD ? sd : 1, range[0], range[1]);
  }

  private double[] row(StockYear year) {
    double[] row = new double[FIRST_LEVEL + levels.size()];
    row[0] = 1;
    System.arraycopy(Scaling.standard(scalings, year.inputs()), 0, row, 1, Input.ALL.size());
    year.levels().forEach(level -> row[FIRST_LEVEL + Collections.binarySearch(levels, level)] = 1);
    return row;
  }

  /**
   * Averages the grid's points, each weighted by its likelihood out of fold and by a standard
   * normal prior. The single best point would follow the noise of a few hundred stocks.
   */
  private IntToDoubleFunction tune() {
    double stocks = Arrays.stream(weights).sum();
    double[] logWeights =
        GRID.stream()
            .mapToDouble(
                powers ->
                    -stocks
                            * StrictMath.log(
                                rootMeanSquare(regression.outOfFold(penalty(powers)))
                                    + Double.MIN_NORMAL)
                        - Numbers.dot(powers, powers) / 2)
            .toArray();
    double best = Arrays.stream(logWeights).max().orElseThrow();
    double[] shares = Arrays.stream(logWeights).map(w -> StrictMath.exp(w - best)).toArray();
    return penalty(
        Numbers.each(
            3, axis -> Numbers.mean(Numbers.each(GRID.size(), i -> GRID.get(i)[axis]), shares)));
  }

  private IntToDoubleFunction penalty(double[] powers) {
    return column -> {
      if (column < FIRST_LEVEL) {
        return column == 0 ? 0 : penalty(SLOPE_SD, powers[0]);
      }
      Factor factor = levels.get(column - FIRST_LEVEL).factor();
      return penalty(factor.priorSd, powers[factor.topic == InputGroup.AREA ? 1 : 2]);
    };
  }

  private static double penalty(double priorSd, double power) {
    return NOISE / (priorSd * priorSd * StrictMath.pow(4, power));
  }

  /** How much the error grows when the topic's levels are hidden. */
  private double stretchWithout(InputGroup topic) {
    double[] blind =
        regression.outOfFold(
            penalty, j -> j < FIRST_LEVEL || levels.get(j - FIRST_LEVEL).factor().topic != topic);
    double ratio = rootMeanSquare(blind) / rootMeanSquare(outOfFold);
    return ratio > 1 && Double.isFinite(ratio) ? ratio : 1;
  }

  private double rootMeanSquare(double[] predictions) {
    double[] squares =
        Numbers.each(
            target.length, i -> (target[i] - predictions[i]) * (target[i] - predictions[i]));
    return Math.sqrt(Numbers.mean(squares, weights));
  }
}
