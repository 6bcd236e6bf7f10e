package io.catchflow.models.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.Summary;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastTest {
  /** A log-logistic distribution with median 1.5 and scale 0.2, which the table holds exactly. */
  private final Forecast logistic =
      new Forecast(
          Math.log(1.5),
          Arrays.stream(Forecast.LEVELS).map(p -> 0.2 * Math.log(p / (1 - p))).toArray());

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.8, 1.2, 1.5, 2, 30})
  void hasTheLogLogisticDistributionFunctionWithinAndBeyondItsTable(double bbmsy) {
    assertThat(logistic.below(bbmsy))
        .isCloseTo(1 / (1 + Math.pow(1.5 / bbmsy, 5)), withinPercentage(1e-8));
  }

  @Test
  void hasTheLogLogisticQuantilesMeanAndClasses() {
    Summary summary = logistic.summary();

    assertThat(summary.q025()).isCloseTo(1.5 * Math.pow(39, -0.2), within(1e-12));
    assertThat(summary.q75()).isCloseTo(1.5 * Math.pow(3, 0.2), within(1e-12));
    assertThat(summary.mean())
        .isCloseTo(1.5 * 0.2 * Math.PI / Math.sin(0.2 * Math.PI), withinPercentage(1));
    assertThat(ClassLimits.FAO.probabilities(logistic::below).underfished())
        .isCloseTo(1 / (1 + Math.pow(0.8, 5)), within(1e-12));
  }

  @Test
  void eitherHalfOfItHasAQuartileForItsMedian() {
    double median = Math.log(1.5);

    assertThat(logistic.within(median, Double.POSITIVE_INFINITY).at(0))
        .isCloseTo(1.5 * Math.pow(3, 0.2), within(1e-9));
    assertThat(logistic.within(Double.NEGATIVE_INFINITY, median).at(0))
        .isCloseTo(1.5 * Math.pow(3, -0.2), within(1e-9));
  }
}
