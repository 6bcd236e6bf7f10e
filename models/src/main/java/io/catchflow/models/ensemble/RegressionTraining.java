package io.catchflow.models.ensemble;

import io.catchflow.models.ensemble.Factor.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Fits a {@link Regression} as a ridge regression, in which every coefficient has a normal prior.
 * The prior's mean is zero, or the coefficient of a regression that is being adapted.
 */
final class RegressionTraining {
  /** The prior SD of the slope of a scaled input, over the SD of the noise. */
  private static final double SLOPE_SD = 0.037;

  private static final double SURFACE_SD = 0.2;
  private static final double BASE_SD = 3;

  /** How far an agency's stocks may lie from the adapted regression's as a whole. */
  private static final double ADAPTED_BASE_SD = 0.15;

  /** The share of its prior SD that a coefficient keeps once it has been fitted. */
  private static final double ADAPTED_SHARE = 0.7;

  /**
   * One thing to learn from.
   *
   * @param stock the stock's position; the examples of one stock share an error
   * @param stockSd the SD of that shared error
   * @param noiseSd the SD of the example's own error
   */
  record Example(StockYear year, double target, int stock, double stockSd, double noiseSd) {}

  private final List<Example> examples;
  private final Regression prior;
  private final double share;
  private final SparseRidge ridge = new SparseRidge();
  private final Map<Level, Integer> levels = new LinkedHashMap<>();
  private final Map<String, Integer> surfaces = new LinkedHashMap<>();

  /** Takes at least one example, and the regression to adapt, if any. */
  RegressionTraining(List<Example> examples, @Nullable Regression adapted) {
    this.examples = examples;
    share = adapted == null ? 1 : ADAPTED_SHARE;
    prior =
        adapted != null
            ? adapted
            : new Regression(
                0,
                Input.ALL.stream().map(this::scaling).toList(),
                new double[Input.ALL.size()],
                Map.of(),
                Map.of());
    ridge.columns(1, adapted == null ? BASE_SD : ADAPTED_BASE_SD);
    // Noisier targets also vary more with the catch, but not with the area or the taxon.
    double slopeSd = SLOPE_SD * examples.get(0).noiseSd();
    // No stock is credited with what happened to assessed stocks in the same years.
    Input.ALL.forEach(i -> ridge.columns(1, i.topic == InputGroup.PERIOD ? 0 : share * slopeSd));
    Map<Integer, Integer> stocks = new HashMap<>();
    examples.forEach(example -> add(example, stocks));
  }

  private void add(Example example, Map<Integer, Integer> stocks) {
    double[] standard = Scaling.standard(prior.scalings(), example.year().inputs());
    double[] waves = Waves.at(standard);
    double[] one = {1};
    List<SparseRidge.Block> row = new ArrayList<>();
    row.add(new SparseRidge.Block(0, one));
    row.add(new SparseRidge.Block(1, standard));
    row.add(new SparseRidge.Block(surface(Regression.EVERYWHERE), waves));
    for (Level level : example.year().levels()) {
      int column = levels.computeIfAbsent(level, l -> ridge.columns(1, share * l.factor().priorSd));
      row.add(new SparseRidge.Block(column, one));
      if (level.factor() == Factor.AREA) {
        row.add(new SparseRidge.Block(surface(Regression.surfaceOf(level)), waves));
      }
    }
    int own = stocks.computeIfAbsent(example.stock(), s -> ridge.columns(1, example.stockSd()));
    row.add(new SparseRidge.Block(own, one));
    ridge.row(row, example.target() - prior.value(example.year()), example.noiseSd());
  }

  private int surface(String name) {
    return surfaces.computeIfAbsent(name, n -> ridge.columns(Waves.COUNT, share * SURFACE_SD));
  }

  /** The regression on the examples of the stocks at the chosen positions. */
  Regression fit(IntPredicate chosen) {
    double[] fit = ridge.solve(row -> chosen.test(examples.get(row).stock()));
    Map<Level, Double> effects = new HashMap<>(prior.effects());
    levels.forEach(
        (level, column) -> {
          // A level that no chosen stock has stays unknown.
          if (fit[column] != 0) {
            effects.merge(level, rounded(fit[column]), Double::sum);
          }
        });
    Map<String, double[]> waves = new HashMap<>(prior.surfaces());
    surfaces.forEach(
        (name, column) -> {
          double[] before = waves.getOrDefault(name, new double[Waves.COUNT]);
          waves.put(name, Numbers.each(Waves.COUNT, k -> before[k] + rounded(fit[column + k])));
        });
    return new Regression(
        prior.base() + fit[0],
        prior.scalings(),
        Numbers.each(Input.ALL.size(), i -> prior.slopes()[i] + fit[1 + i]),
        effects,
        waves);
  }

  /** To four places, which keeps a model file small. */
  private static double rounded(double coefficient) {
    return Math.rint(coefficient * 1e4) / 1e4;
  }

  private Scaling scaling(Input input) {
    double[] values =
        examples.stream()
            .mapToDouble(example -> example.year().inputs()[input.position()])
            .filter(value -> !Double.isNaN(value))
            .toArray();
    if (values.length == 0) {
      return new Scaling(0, 1, 0, 0);
    }
    double[] weights = Numbers.each(values.length, i -> 1);
    double[] range = Numbers.quantiles(values, weights, 0.005, 0.995);
    Arrays.setAll(values, i -> Numbers.clamp(values[i], range[0], range[1]));
    double mean = Numbers.mean(values, weights);
    double[] squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).toArray();
    double sd = Math.sqrt(Numbers.mean(squares, weights));
    return new Scaling(mean, sd > Scaling.LEAST_SD ? sd : 1, range[0], range[1]);
  }
}
