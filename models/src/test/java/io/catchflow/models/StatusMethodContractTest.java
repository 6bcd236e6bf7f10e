package io.catchflow.models;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.Stocks.dome;
import static io.catchflow.models.Stocks.stock;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.StatusMethod;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registered method promises. */
@ParameterizedClass
@MethodSource("methods")
class StatusMethodContractTest {
  private static final double[] CATCH = dome(30, 18, 12);

  private final StatusMethod method;

  StatusMethodContractTest(StatusMethod method) {
    this.method = method;
  }

  static Stream<Named<StatusMethod>> methods() {
    return StatusMethods.all().stream().map(method -> Named.of(method.name(), method));
  }

  private Outcome fit(double... tonnes) {
    return method.estimate(stock(tonnes), context(Map.of()));
  }

  @Test
  void endsInTheLastYearWithProbabilitiesThatSumToOne() {
    var estimate = (Estimate) fit(CATCH);

    assertThat(estimate.last().year()).isEqualTo(2009);
    assertThat(estimate.years())
        .allSatisfy(
            year -> {
              var p = year.probabilities();
              assertThat(p.overfished() + p.maximallySustainablyFished() + p.underfished())
                  .isCloseTo(1, within(1e-12));
              assertThat(year.bbmsy().q025()).isPositive();
            });
  }

  @Test
  void givesTheSameAnswerOnAnyThread() {
    assertThat(IntStream.range(0, 4).parallel().mapToObj(i -> fit(CATCH))).containsOnly(fit(CATCH));
  }

  @Test
  void givesTheSameStatusInAnyUnit() {
    org.junit.jupiter.api.Assumptions.assumeFalse(
        StatusMethods.usesModel(method), "tonnage is evidence by design");
    var tonnes = (Estimate) fit(CATCH);
    var kilograms = (Estimate) fit(Arrays.stream(CATCH).map(c -> c * 1000).toArray());

    assertThat(kilograms.last().bbmsy().q50())
        .isCloseTo(tonnes.last().bbmsy().q50(), withinPercentage(1e-6));
  }

  @Test
  void callsAShortAnEmptyOrASingleSpikeSeriesTooShort() {
    double[] spike = new double[30];
    spike[12] = 500;

    assertThat(Stream.of(fit(5, 6, 7), fit(new double[30]), fit(spike)))
        .extracting(outcome -> ((NoEstimate) outcome).reason())
        .containsOnly(Reason.TOO_SHORT);
  }
}
