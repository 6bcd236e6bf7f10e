package io.catchflow.models.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Fits a {@link CarryStep} to pairs of true statuses, by a ridge regression with Huber's loss. */
final class CarryTraining {
  private static final int MIN_STOCKS = 20;

  /** An error in ln(B/Bmsy) beyond this counts by its size, not its square. */
  private static final double HUBER = 0.15;

  private static final double OWN_PENALTY = 1;
  private static final double INPUT_PENALTY = 80;

  private CarryTraining() {}

  private record Pair(Example now, CarryStep.Case past) {}

  /**
   * The step for one age, unless too few stocks have true statuses that far apart.
   *
   * @param medians each example's catch-only median, out of fold
   */
  static Optional<CarryStep> fit(
      int age, List<Example> examples, double[] medians, CatchModel model) {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < medians.length; i++) {
      StockYear year = examples.get(i).year();
      int then = year.shape().year - age;
      Double assessed = examples.get(i).source().bbmsy().get(then);
      if (assessed != null) {
        pairs.add(
            new Pair(
                examples.get(i),
                new CarryStep.Case(
                    then,
                    StrictMath.log(assessed),
                    year.shape(),
                    model.standard(year),
                    medians[i])));
      }
    }
    boolean enough =
        pairs.stream().map(pair -> pair.now().source().stock()).distinct().count() >= MIN_STOCKS
            && pairs.stream().map(pair -> pair.now().fold()).distinct().count() > 1;
    return enough ? Optional.of(fit(age, pairs)) : Optional.empty();
  }

  private static CarryStep fit(int age, List<Pair> pairs) {
    double[][] x = pairs.stream().map(pair -> pair.past().terms()).toArray(double[][]::new);
    double[] changes =
        pairs.stream().mapToDouble(pair -> pair.now().truth() - pair.past().assessed()).toArray();
    double[] weights = pairs.stream().mapToDouble(pair -> pair.now().weight()).toArray();
    int[] folds = pairs.stream().mapToInt(pair -> pair.now().fold()).toArray();
    IntToDoubleFunction penalty =
        j -> j == 0 ? 0 : j < CarryStep.OWN_TERMS ? OWN_PENALTY : INPUT_PENALTY;

    RobustFit fit = RobustFit.of(x, changes, weights, folds, penalty, HUBER);
    double[][] difficulty =
        pairs.stream().map(pair -> pair.past().difficulty()).toArray(double[][]::new);
    double[] late = pairs.stream().mapToDouble(pair -> pair.now().lateWeight()).toArray();
    return new CarryStep(age, fit.slopes(), Errors.fit(fit.errors(), difficulty, late));
  }
}
