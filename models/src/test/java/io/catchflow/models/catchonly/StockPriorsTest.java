package io.catchflow.models.catchonly;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.Stocks.stock;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Range;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StockPriorsTest {
  private static final double[] CATCH = {300, 450, 420, 700, 650, 1000, 760, 880, 540, 610, 400};
  private static final Map<Prior, Range> PROFILE =
      Map.ofEntries(
          Map.entry(Prior.R, new Range(0.3, 0.6)),
          Map.entry(Prior.K, new Range(3000, 20_000)),
          Map.entry(Prior.START, new Range(0.6, 0.9)),
          Map.entry(Prior.MID, new Range(0.2, 0.9)),
          Map.entry(Prior.FINAL, new Range(0.1, 0.8)),
          Map.entry(Prior.EQUILIBRIUM, new Range(0.3, 0.7)),
          Map.entry(Prior.EFFORT_RATE, new Range(0.05, 0.3)),
          Map.entry(Prior.START_EFFORT, new Range(0.01, 0.2)),
          Map.entry(Prior.PROCESS_SD, new Range(0.1, 0.3)),
          Map.entry(Prior.EFFORT_SD, new Range(0.1, 0.3)),
          Map.entry(Prior.CATCHABILITY_SD, new Range(0.1, 0.3)));

  static Stream<Arguments> methods() {
    return Stream.of(
        arguments(
            new Cmsy(),
            "equilibrium, effort_rate, start_effort, process_sd, effort_sd, catchability_sd"),
        arguments(
            new Comsir(),
            "start, mid, final, start_effort, process_sd, effort_sd, catchability_sd"),
        arguments(new Sscom(), "start, mid, final, effort_sd, catchability_sd"));
  }

  @ParameterizedTest(name = "all but {1}")
  @MethodSource("methods")
  void usesEachOverrideOrNamesItInACaveat(StatusMethod method, String unused) {
    var stock = stock(null, new PriorOverrides(PROFILE, 1985), CATCH);

    var estimate = (Estimate) method.estimate(stock, context(Map.of()));

    assertThat(estimate.priors())
        .allSatisfy(
            used -> {
              assertThat(used.source()).startsWith("profile");
              assertThat(used.range())
                  .isEqualTo(PROFILE.get(Prior.valueOf(used.name().toUpperCase(Locale.ROOT))));
            });
    assertThat(estimate.caveats())
        .filteredOn(caveat -> caveat.code().equals("prior_not_used"))
        .singleElement()
        .satisfies(caveat -> assertThat(caveat.message()).endsWith(": " + unused + "."));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("methods")
  void warnsOnlyOfTheAssumedResilienceWithoutAProfile(StatusMethod method) {
    var estimate = (Estimate) method.estimate(stock(CATCH), context(Map.of()));

    assertThat(estimate.caveats())
        .extracting(Caveat::code)
        .contains("resilience_assumed")
        .doesNotContain("prior_not_used");
  }
}
