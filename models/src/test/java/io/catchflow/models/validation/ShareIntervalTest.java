package io.catchflow.models.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShareIntervalTest {
  private static double[] alike(int stocks, double p) {
    double[] all = new double[stocks];
    Arrays.fill(all, p);
    return all;
  }

  @Test
  void knownStocksAddNoErrorAndOneUncertainStockMayBeEither() {
    assertThat(ShareInterval.of(1, 0, 0, 0)).isEqualTo(new ShareInterval(0.25, 0.25));
    assertThat(ShareInterval.of(1, 0, 0, 0.1)).isEqualTo(new ShareInterval(0.25, 0.5));
    assertThat(ShareInterval.of(0.01)).isEqualTo(new ShareInterval(0, 0.01));
  }

  /** Vasicek's limit: Phi((probit(p) -+ 1.96 sqrt(c)) / sqrt(1 - c)). */
  @Test
  void theSharedErrorStaysHoweverManyTheStocks() {
    var normal = new NormalDistribution();
    double c = ShareInterval.CORRELATION;
    double limit = normal.inverseCumulativeProbability(0.35);

    ShareInterval interval = ShareInterval.of(alike(2000, 0.35));

    assertThat(interval.low())
        .isCloseTo(
            normal.cumulativeProbability((limit - 1.96 * Math.sqrt(c)) / Math.sqrt(1 - c)),
            within(0.012));
    assertThat(interval.high())
        .isCloseTo(
            normal.cumulativeProbability((limit + 1.96 * Math.sqrt(c)) / Math.sqrt(1 - c)),
            within(0.012));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 30, 31, 150})
  void itHoldsTheShareOfSimulatedAreas(int stocks) {
    var random = new Random(stocks);
    var normal = new NormalDistribution();
    double c = ShareInterval.CORRELATION;
    double[] limits = random.doubles(stocks, -1.5, 0.8).toArray();
    ShareInterval interval =
        ShareInterval.of(Arrays.stream(limits).map(normal::cumulativeProbability).toArray());
    int held = 0;
    for (int area = 0; area < 4000; area++) {
      double shared = Math.sqrt(c) * random.nextGaussian();
      double share =
          Arrays.stream(limits)
                  .filter(limit -> shared + Math.sqrt(1 - c) * random.nextGaussian() < limit)
                  .count()
              / (double) stocks;
      held += share >= interval.low() && share <= interval.high() ? 1 : 0;
    }

    assertThat(held / 4000.0).isBetween(0.94, 0.99);
  }
}
