package io.catchflow.models.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.sampling.Nuts.Converged;
import io.catchflow.models.sampling.Nuts.NotConverged;
import io.catchflow.models.status.Summary;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class NutsTest {
  /**
   * A density whose quantities are its coordinates. Chains start on either side of zero in turn.
   */
  private record Target(
      int dimension,
      int parameterCount,
      ToDoubleBiFunction<double[], double[]> density,
      AtomicLong starts)
      implements Posterior {
    Target(int dimension, int parameterCount, ToDoubleBiFunction<double[], double[]> density) {
      this(dimension, parameterCount, density, new AtomicLong());
    }

    @Override
    public double logDensity(double[] position, double[] gradient) {
      return density.applyAsDouble(position, gradient);
    }

    @Override
    public double[] start(UniformRandomProvider random) {
      double side = starts.getAndIncrement() % 2 == 0 ? 1 : -1;
      return random.doubles(dimension, 0.5, 2).map(x -> side * x).toArray();
    }

    @Override
    public double[] quantities(double[] position) {
      return position.clone();
    }

    @Override
    public int monitoredCount() {
      return Math.min(dimension, 3);
    }
  }

  private static Nuts.Result run(int effectiveDraws, long maxGradients, Target target) {
    return new Nuts(effectiveDraws, maxGradients)
        .sample(target, RandomSource.XO_SHI_RO_256_PP.create(1L));
  }

  private static void assertNormal(double[] draws, double mean, double sd) {
    Summary found = Summary.of(draws);
    assertThat(found.mean()).isCloseTo(mean, within(0.06 * sd));
    assertThat(found.q75() - found.q25()).isCloseTo(1.349 * sd, withinPercentage(6));
    assertThat(found.q975() - found.q025()).isCloseTo(3.92 * sd, withinPercentage(6));
  }

  private static double standardNormal(double[] x, double[] gradient) {
    Arrays.setAll(gradient, i -> -x[i]);
    return -Vectors.dot(x, x) / 2;
  }

  @Test
  void learnsScalesAndCorrelationsThatDifferWidely() {
    // x ~ N(3, 10), and y ~ N(x / 100, 0.01).
    var target =
        new Target(
            2,
            2,
            (x, gradient) -> {
              double first = (x[0] - 3) / 10;
              double second = (x[1] - x[0] / 100) / 0.01;
              gradient[0] = -first / 10 + second;
              gradient[1] = -second / 0.01;
              return -(first * first + second * second) / 2;
            });

    var result = (Converged) run(4000, 1_000_000, target);

    assertNormal(result.draws().of(0), 3, 10);
    assertNormal(result.draws().of(1), 0.03, Math.hypot(0.1, 0.01));
    assertThat(result.diagnostics().divergences()).isZero();
    assertThat(result.diagnostics().gradients())
        .isLessThan(15 * result.diagnostics().transitions());
  }

  @Test
  void movesALongRandomWalkInShortPaths() {
    var walk =
        new Target(
            50,
            1,
            (x, gradient) -> {
              Arrays.fill(gradient, 0);
              double squares = 0;
              for (int i = 0; i < x.length; i++) {
                double step = x[i] - (i == 0 ? 0 : x[i - 1]);
                squares += step * step;
                gradient[i] -= step;
                gradient[Math.max(i - 1, 0)] += i == 0 ? 0 : step;
              }
              return -squares / 2;
            });

    var result = (Converged) run(4000, 1_000_000, walk);

    assertNormal(result.draws().of(0), 0, 1);
    assertNormal(result.draws().of(49), 0, Math.sqrt(50));
    assertThat(result.diagnostics().gradients())
        .isLessThan(30 * result.diagnostics().transitions());
  }

  @Test
  void findsTheQuantilesOfASkewedDensity() {
    // The logarithm of a unit exponential, whose quantile at p is ln(-ln(1 - p)).
    var target =
        new Target(
            1,
            0,
            (x, gradient) -> {
              gradient[0] = 1 - Math.exp(x[0]);
              return x[0] - Math.exp(x[0]);
            });

    Summary found = Summary.of(((Converged) run(20_000, 2_000_000, target)).draws().of(0));

    assertThat(found.q025()).isCloseTo(Math.log(-Math.log(0.975)), within(0.15));
    assertThat(found.q50()).isCloseTo(Math.log(Math.log(2)), within(0.03));
    assertThat(found.q975()).isCloseTo(Math.log(-Math.log(0.025)), within(0.03));
  }

  @Test
  void refusesChainsThatSitInDifferentModes() {
    var twoModes =
        new Target(
            1,
            1,
            (x, gradient) -> {
              double off = x[0] - Math.copySign(1000, x[0]);
              gradient[0] = -off;
              return -off * off / 2;
            });

    var result = (NotConverged) run(400, 3_000_000, twoModes);

    assertThat(result.diagnostics().worst().splitRhat()).isGreaterThan(1.5);
  }

  @Test
  void refusesChainsThatKeepRunningIntoAWall() {
    var halfNormal =
        new Target(
            1,
            1,
            (x, gradient) -> x[0] > 0 ? standardNormal(x, gradient) : Double.NEGATIVE_INFINITY);

    var result = (NotConverged) run(400, 3_000_000, halfNormal);

    assertThat(result.diagnostics().divergentShare()).isGreaterThan(0.1);
  }

  @Test
  void keepsToItsBudgetAndSaysHowFewDrawsItHas() {
    var calls = new AtomicLong();
    var counted =
        new Target(
            5,
            0,
            (x, gradient) -> {
              calls.incrementAndGet();
              return standardNormal(x, gradient);
            });

    var result = (Converged) run(20_000, 30_000, counted);

    assertThat(calls.get()).isBetween(30_000L, 30_000L + 4 * 513);
    assertThat(result.diagnostics().worst().effectiveSampleSize()).isBetween(200.0, 10_000.0);
    assertThat(run(400, 500, counted)).isInstanceOf(Nuts.OutOfBudget.class);
  }

  @Test
  void saysWhenThereIsNowhereToStart() {
    assertThat(run(400, 10_000, new Target(1, 0, (x, gradient) -> Double.NEGATIVE_INFINITY)))
        .isInstanceOf(Nuts.NoStart.class);
  }

  @Test
  void refusesToAimForTooFewDrawsToJudge() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Nuts(10, 1000));
  }
}
