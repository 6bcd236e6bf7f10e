package io.catchflow.models.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvergenceTest {
  private static final int LENGTH = 10_000;

  /** Four stationary autoregressive chains of unit variance. */
  private static double[][] chains(double correlation) {
    var random = new Random(1);
    double[][] chains = new double[4][LENGTH];
    for (double[] chain : chains) {
      chain[0] = random.nextGaussian();
      for (int i = 1; i < LENGTH; i++) {
        chain[i] =
            random.nextGaussian(
                correlation * chain[i - 1], Math.sqrt(1 - correlation * correlation));
      }
    }
    return chains;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.9})
  void findsTheEffectiveSizeOfAnAutoregression(double correlation) {
    var found = Convergence.of(chains(correlation));

    assertThat(found.effectiveSampleSize())
        .isCloseTo(4 * LENGTH * (1 - correlation) / (1 + correlation), withinPercentage(12));
    assertThat(found.splitRhat()).isBetween(0.999, 1.01);
  }

  @Test
  void seesAChainInAnotherPlace() {
    double[][] chains = chains(0);
    Arrays.setAll(chains[0], i -> chains[0][i] + 1);

    // Two of eight halves are off by one, so their means vary by 3/14.
    assertThat(Convergence.of(chains).splitRhat())
        .isCloseTo(Math.sqrt(1 + 3.0 / 14), withinPercentage(1));
  }

  @Test
  void seesAChainOfAnotherWidth() {
    double[][] chains = chains(0);
    Arrays.setAll(chains[0], i -> 3 * chains[0][i]);

    assertThat(Convergence.of(chains).splitRhat()).isGreaterThan(1.1);
  }

  @Test
  void seesADriftThatAllChainsShare() {
    double[][] chains = chains(0);
    for (double[] chain : chains) {
      Arrays.setAll(chain, i -> chain[i] + 2.0 * i / LENGTH);
    }

    assertThat(Convergence.of(chains).splitRhat()).isGreaterThan(1.1);
  }

  @Test
  void givesChainsThatNeverMoveNoEffectiveDraws() {
    assertThat(Convergence.of(new double[4][100]))
        .isEqualTo(new Convergence(Double.POSITIVE_INFINITY, 0));
  }
}
