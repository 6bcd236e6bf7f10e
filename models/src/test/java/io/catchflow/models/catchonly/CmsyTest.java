package io.catchflow.models.catchonly;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.Stocks.dome;
import static io.catchflow.models.Stocks.stock;
import static io.catchflow.models.stock.PriorOverrides.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.catchflow.models.catchonly.PlainRejection.Kept;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Stock;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CmsyTest {
  private static Outcome fit(Stock stock) {
    return new Cmsy().estimate(stock, context(Map.of()));
  }

  private static double[] constant(int years, double tonnes) {
    double[] catches = new double[years];
    Arrays.fill(catches, tonnes);
    return catches;
  }

  static Stream<Arguments> cases() {
    double[] pulses = IntStream.range(0, 21).mapToDouble(t -> t % 2 == 0 ? 1000 : 250).toArray();
    var mid = new PriorOverrides(Map.of(Prior.MID, new Range(0.3, 0.5)), 1998);
    var nearK =
        new PriorOverrides(
            Map.of(Prior.R, new Range(1, 1.9), Prior.FINAL, new Range(0.6, 0.95)), null);
    var narrowK = new PriorOverrides(Map.of(Prior.K, new Range(9000, 12_000)), null);
    return Stream.of(
        arguments("a rising catch", stock(Resilience.MEDIUM, NONE, dome(25, 26, 15)), 0),
        arguments("a collapse", stock(Resilience.LOW, NONE, dome(30, 12, 10)), 0),
        arguments("a slow stock", stock(Resilience.VERY_LOW, NONE, dome(30, 5, 12)), 0),
        arguments("paths that pass K", stock(Resilience.HIGH, NONE, dome(25, 24, 9)), 0),
        arguments("pulse fishing", stock(Resilience.HIGH, NONE, pulses), 0),
        arguments("an end near K at a high r", stock(null, nearK, pulses), 0),
        arguments("a middle window", stock(Resilience.LOW, mid, dome(30, 15, 12)), 0),
        arguments("a K prior that binds", stock(null, narrowK, dome(25, 20, 15)), 0),
        arguments("process error", stock(Resilience.LOW, NONE, dome(25, 15, 10)), 0.1));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void matchesPlainRejection(String name, Stock stock, double processSd) {
    var options = Map.of("cmsy.process-sd", processSd, "cmsy.draws", 8000.0);
    var estimate = (Estimate) new Cmsy().estimate(stock, context(options));
    var plain = new PlainRejection(stock, estimate, processSd, 8000);

    assertQuartiles(estimate.parameters().get("r"), plain, Kept::r);
    assertQuartiles(estimate.parameters().get("k"), plain, Kept::k);
    assertQuartiles(estimate.parameters().get("msy"), plain, d -> d.r() * d.k() / 4);
    assertQuartiles(estimate.last().bbmsy(), plain, Kept::bbmsy);
    assertQuartiles(estimate.last().ffmsy(), plain, Kept::ffmsy);
    assertThat(estimate.last().probabilities().overfished())
        .isCloseTo(plain.kept.stream().filter(d -> d.bbmsy() < 0.8).count() / 8000.0, within(0.03));
    assertThat(estimate.diagnostics().get("viable_share"))
        .isCloseTo(8000.0 / plain.tried, withinPercentage(5));
  }

  private static void assertQuartiles(
      Summary actual, PlainRejection plain, ToDoubleFunction<Kept> quantity) {
    double[] sorted = plain.kept.stream().mapToDouble(quantity).sorted().toArray();
    int quarter = sorted.length / 4;
    double[] expected = {sorted[quarter], sorted[2 * quarter], sorted[3 * quarter]};
    assertThat(new double[] {actual.q25(), actual.q50(), actual.q75()})
        .containsExactly(expected, within(0.08 * (expected[2] - expected[0])));
  }

  @Test
  void findsTheEquilibriumOfALongConstantCatch() {
    // At equilibrium C = r K P (1 - P), so P = 0.65 means MSY = C / (4 * 0.65 * 0.35).
    var end = new PriorOverrides(Map.of(Prior.FINAL, new Range(0.649, 0.651)), null);

    var estimate = (Estimate) fit(stock(Resilience.HIGH, end, constant(80, 910)));

    assertThat(estimate.parameters().get("msy").q50()).isCloseTo(1000, within(1.0));
    assertThat(estimate.last().bbmsy().q50()).isCloseTo(1.3, within(0.002));
    assertThat(estimate.last().ffmsy().q50()).isCloseTo(0.7, within(0.002));
  }

  @Test
  void answersWhereAlmostNoDrawFromThePriorIsViable() {
    var estimate = (Estimate) fit(stock(Resilience.HIGH, NONE, dome(55, 10, 14)));

    assertThat(estimate.diagnostics().get("viable_share")).isLessThan(1e-6);
    assertThat(estimate.diagnostics().get("effective_sample_size")).isGreaterThan(500);
    assertThat(estimate.caveats()).extracting(Caveat::code).contains("rarely_viable");
  }

  @Test
  void statesItsPriorsAndThatTheFinalWindowDecides() {
    var estimate = (Estimate) fit(stock(dome(30, 12, 10)));

    assertThat(estimate.priors())
        .extracting(PriorUsed::name, PriorUsed::range)
        .containsExactly(
            tuple("r", new Range(0.2, 1)),
            tuple("k", new Range(1000, 100_000)),
            tuple("start", new Range(0.5, 0.9)),
            tuple("final", new Range(0.01, 0.4)));
    assertThat(estimate.caveats())
        .extracting(Caveat::code)
        .contains("final_window_decides", "resilience_assumed");
  }

  @Test
  void takesTheOtherWindowsWhenTheCatchStartsAndEndsHigh() {
    assertThat(((Estimate) fit(stock(constant(20, 50)))).priors())
        .extracting(PriorUsed::name, PriorUsed::range)
        .contains(tuple("start", new Range(0.3, 0.6)), tuple("final", new Range(0.3, 0.7)));
  }

  @Test
  void givesAReasonWhenThePriorsCannotBeMet() {
    var tinyK = new PriorOverrides(Map.of(Prior.K, new Range(10, 20)), null);
    var lateMid = new PriorOverrides(Map.of(Prior.MID, new Range(0.2, 0.4)), 2050);

    assertThat(((NoEstimate) fit(stock(null, tinyK, constant(20, 50)))).reason())
        .isEqualTo(Reason.NO_VIABLE_DRAWS);
    assertThat(fit(stock(null, lateMid, constant(20, 50))))
        .isEqualTo(
            new NoEstimate(
                Reason.INVALID_PRIOR,
                "The profile's mid_year is 2050. Set it to a year from 1981 to 1999."));
  }

  @Test
  void fillsAGapOfThreeYearsButNotOfFour() {
    double[] catches = constant(30, 50);
    Arrays.fill(catches, 10, 13, Double.NaN);
    assertThat(fit(stock(catches))).isEqualTo(fit(stock(constant(30, 50))));

    catches[13] = Double.NaN;
    assertThat(((NoEstimate) fit(stock(catches))).reason()).isEqualTo(Reason.TOO_MANY_GAPS);
  }
}
