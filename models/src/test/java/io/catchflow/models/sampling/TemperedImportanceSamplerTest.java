package io.catchflow.models.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.sampling.TemperedImportanceSampler.Converged;
import io.catchflow.models.sampling.TemperedImportanceSampler.NoStart;
import io.catchflow.models.sampling.TemperedImportanceSampler.NotConverged;
import io.catchflow.models.sampling.TemperedImportanceSampler.OutOfBudget;
import io.catchflow.models.sampling.TemperedImportanceSampler.Result;
import io.catchflow.models.sampling.TemperedImportanceSampler.Weights;
import io.catchflow.models.status.Summary;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class TemperedImportanceSamplerTest {
  /** A uniform prior on a square of side 20 about zero. */
  private record OnSquare(DoubleBinaryOperator likelihood) implements BayesianModel {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public void drawPrior(double[] position, UniformRandomProvider random) {
      Arrays.setAll(position, i -> random.nextDouble(-10, 10));
    }

    @Override
    public double logPrior(double[] position) {
      return Math.log(Math.max(Math.abs(position[0]), Math.abs(position[1])) <= 10 ? 1 / 400.0 : 0);
    }

    @Override
    public double logLikelihood(double[] position, double floor) {
      double value = likelihood.applyAsDouble(position[0], position[1]);
      return value < floor ? Double.NEGATIVE_INFINITY : value;
    }
  }

  private static Result run(long maxEvaluations, DoubleBinaryOperator logLikelihood) {
    return new TemperedImportanceSampler(1000, 5000, maxEvaluations)
        .sample(new OnSquare(logLikelihood), RandomSource.XO_SHI_RO_256_PP.create(1L));
  }

  private static Summary summary(Result result, ToDoubleFunction<double[]> quantity) {
    return Summary.of(((Converged) result).positions().stream().mapToDouble(quantity).toArray());
  }

  private static double normal(double off, double sd) {
    return -off * off / (2 * sd * sd) - Math.log(sd);
  }

  @Test
  void followsAThinCurvedRidge() {
    Result result = run(2_000_000, (x, y) -> normal(x, 1) + normal(y - x * x / 2, 0.02));

    assertThat(summary(result, at -> at[0]).q25()).isCloseTo(-0.6745, within(0.06));
    assertThat(summary(result, at -> at[0]).q975()).isCloseTo(1.96, within(0.12));
    assertThat(summary(result, at -> at[1] - at[0] * at[0] / 2).q975())
        .isCloseTo(1.96 * 0.02, withinPercentage(6));
    assertThat(((Converged) result).weights().effectiveSampleSize()).isGreaterThanOrEqualTo(5000);
    assertThat(((Converged) result).weights().largest()).isLessThan(0.01);
  }

  @Test
  void weighsANarrowModeAndAWideOneByTheirMasses() {
    Result result =
        run(
            2_000_000,
            (x, y) ->
                x < 0
                    ? Math.log(0.3) + normal(x + 5, 0.1) + normal(y, 0.1)
                    : Math.log(0.7) + normal(x - 5, 1) + normal(y, 1));

    assertThat(summary(result, at -> at[0] < 0 ? 1 : 0).mean()).isCloseTo(0.3, within(0.02));
  }

  @Test
  void respectsHardEdges() {
    // On the triangle under the diagonal, x is 20 sqrt(u) - 10 for a uniform u.
    Result result = run(2_000_000, (x, y) -> y < x ? 0 : Double.NEGATIVE_INFINITY);

    assertThat(((Converged) result).positions()).allMatch(at -> at[1] < at[0] && at[0] <= 10);
    assertThat(summary(result, at -> at[0]).q25()).isCloseTo(0, within(0.35));
    assertThat(summary(result, at -> at[0]).mean()).isCloseTo(10 / 3.0, within(0.2));
  }

  @Test
  void refusesWeightsThatOneDrawDominates() {
    // Teeth far finer than any proposal, which hold a thousandth of the square.
    DoubleBinaryOperator comb =
        (x, y) -> Math.abs(x * 1e4 % 1) < 1e-3 ? 0 : Double.NEGATIVE_INFINITY;

    var result = (NotConverged) run(160_000, comb);

    assertThat(result.weights().largest()).isGreaterThan(0.01);
  }

  @Test
  void saysWhenNothingIsViableOrTheBudgetEndsEarly() {
    assertThat(run(10_000, (x, y) -> Double.NEGATIVE_INFINITY)).isEqualTo(new NoStart(5000));
    assertThat(run(5000, (x, y) -> normal(x, 1e-4))).isInstanceOf(OutOfBudget.class);
  }

  @Test
  void derivesTheWeightsVariationFromTheirEffectiveSize() {
    var points = new WeightedPoints(1);
    points.add(new double[1], 1);
    points.add(new double[1], 3);

    var weights = new Weights(2, points.effectiveSize(), points.largestShare());

    assertThat(weights.largest()).isEqualTo(0.75);
    assertThat(weights.coefficientOfVariation()).isCloseTo(0.5, within(1e-12));
  }
}
