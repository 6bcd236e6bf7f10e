package io.catchflow.models.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WeightedShareTest {
  @Test
  void oneLargeDoubtfulStockDecidesTheIntervalAndSureOnesAddNothing() {
    ShareInterval interval =
        WeightedShare.interval(new double[] {0.5, 1, 0}, new double[] {70, 10, 20});

    assertThat(interval.low()).isCloseTo(0.1, within(1e-12));
    assertThat(interval.high()).isCloseTo(0.8, within(1e-12));
  }

  @Test
  void itAgreesWithASimulationOfTheSharedError() {
    Random random = new Random(3);
    double[] overfished = random.doubles(60, 0.05, 0.95).toArray();
    double[] weights = random.doubles(60).map(u -> Math.exp(5 * u)).toArray();
    double[] limits =
        Arrays.stream(overfished).map(ShareInterval.NORMAL::inverseCumulativeProbability).toArray();
    double all = Arrays.stream(weights).sum();
    double[] shares = new double[20_000];
    for (int draw = 0; draw < shares.length; draw++) {
      double shared = Math.sqrt(ShareInterval.CORRELATION) * random.nextGaussian();
      for (int i = 0; i < weights.length; i++) {
        double own = Math.sqrt(1 - ShareInterval.CORRELATION) * random.nextGaussian();
        shares[draw] += shared + own < limits[i] ? weights[i] / all : 0;
      }
    }
    Arrays.sort(shares);

    ShareInterval interval = WeightedShare.interval(overfished, weights);

    assertThat(interval.low()).isCloseTo(shares[500], within(0.012));
    assertThat(interval.high()).isCloseTo(shares[19_500], within(0.012));
  }
}
