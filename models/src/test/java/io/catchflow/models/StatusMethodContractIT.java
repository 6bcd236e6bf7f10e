package io.catchflow.models;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.Stocks.dome;
import static io.catchflow.models.Stocks.stock;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every registered method that needs no series promises. */
@ParameterizedClass
@MethodSource("methods")
class StatusMethodContractIT {
  private static final double[] CATCH = noisy(dome(30, 18, 12), 1);

  /** The methods to which a stock's size is evidence. */
  private static final Set<String> USE_TONNAGE = Set.of("mprm", "ensemble");

  private final StatusMethod method;

  StatusMethodContractIT(StatusMethod method) {
    this.method = method;
  }

  static Stream<Named<StatusMethod>> methods() {
    return StatusMethods.all().stream()
        .filter(method -> !(method instanceof ProductionMethod))
        .map(method -> Named.of(method.name(), method));
  }

  private Outcome fit(double... tonnes) {
    return method.estimate(stock(tonnes), context(Map.of()));
  }

  private static double[] noisy(double[] tonnes, long seed) {
    var random = new Random(seed);
    return Arrays.stream(tonnes).map(c -> c * Math.exp(random.nextGaussian(0, 0.25))).toArray();
  }

  private static Named<double[]> series(String name, int years, IntToDoubleFunction tonnes) {
    return Named.of(name, IntStream.range(0, years).mapToDouble(tonnes).toArray());
  }

  static Stream<Named<double[]>> awkwardSeries() {
    return Stream.of(
        series("one year", 1, t -> 5),
        series("nine years", 9, t -> CATCH[t]),
        series("ten years", 10, t -> CATCH[t]),
        series("flat", 20, t -> 100),
        series("all zero", 30, t -> 0),
        series("every other year missing", 29, t -> t % 2 == 0 ? CATCH[t] : Double.NaN),
        series("every other year zero", 30, t -> t % 2 == 0 ? CATCH[t] : 0),
        series("a long gap", 30, t -> t > 8 && t < 20 ? Double.NaN : CATCH[t]),
        series("short gaps", 30, t -> t % 7 == 3 ? Double.NaN : CATCH[t]),
        series("a closure", 30, t -> t < 15 ? CATCH[t] : 0),
        series("one spike among zeros", 30, t -> t == 12 ? 500 : 0),
        series("one spike among small catches", 25, t -> t == 12 ? 1e6 : 1),
        series("a spike in the first year", 25, t -> t == 0 ? 1e6 : 1),
        series("a spike in the last year", 25, t -> t == 24 ? 1e6 : 1),
        series("twelve orders of magnitude", 13, t -> Math.pow(10, t - 3)));
  }

  private static double[] quantiles(Summary s) {
    return new double[] {s.q025(), s.q25(), s.q50(), s.q75(), s.q975()};
  }

  private static void assertSound(Summary summary) {
    assertThat(quantiles(summary)).isSorted();
    assertThat(summary.q025()).isNotNegative();
    assertThat(summary.q975()).isFinite();
  }

  static void assertSound(Outcome outcome, double[] tonnes) {
    if (outcome instanceof NoEstimate none) {
      assertThat(none.reason()).isNotEqualTo(Reason.FAILED);
      assertThat(none.message()).isNotBlank().doesNotContain("NaN");
      return;
    }
    var estimate = (Estimate) outcome;
    assertThat(estimate.last().year()).isEqualTo(stock(tonnes).catches().lastYear());
    assertThat(estimate.years()).extracting(YearStatus::year).isSorted().doesNotHaveDuplicates();
    for (YearStatus year : estimate.years()) {
      var p = year.probabilities();
      assertThat(p.overfished() + p.maximallySustainablyFished() + p.underfished())
          .isCloseTo(1, within(1e-12));
      assertThat(year.bbmsy().q025()).isPositive();
      assertSound(year.bbmsy());
      Optional.ofNullable(year.ffmsy()).ifPresent(StatusMethodContractIT::assertSound);
    }
    estimate.parameters().values().forEach(StatusMethodContractIT::assertSound);
    assertThat(estimate.diagnostics().values()).allMatch(Double::isFinite);
  }

  @Test
  void answersAnOrdinarySeries() {
    Outcome outcome = fit(CATCH);

    assertThat(outcome).isInstanceOf(Estimate.class);
    assertSound(outcome, CATCH);
  }

  @ParameterizedTest
  @MethodSource("awkwardSeries")
  void givesASoundAnswerOrATypedReason(double[] tonnes) {
    assertSound(fit(tonnes), tonnes);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void givesASoundAnswerOrATypedReasonForARandomSeries(long seed) {
    var random = new Random(seed);
    int years = random.nextInt(10, 60);
    double[] tonnes = noisy(dome(years, random.nextInt(years), random.nextInt(15, 40)), seed);
    random.ints(3, 0, years).forEach(t -> tonnes[t] = random.nextBoolean() ? 0 : Double.NaN);

    assertSound(fit(tonnes), tonnes);
  }

  @Test
  void givesTheSameAnswerOnAnyThread() {
    var others =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(() -> fit(CATCH), job -> new Thread(job).start()))
            .limit(2)
            .toList();
    Outcome here = fit(CATCH);

    assertThat(others).extracting(CompletableFuture::join).containsOnly(here);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1000, 1 / 2204.62})
  void givesTheSameAnswerInAnyUnit(double factor) {
    assumeFalse(USE_TONNAGE.contains(method.name()));
    var tonnes = (Estimate) fit(CATCH);

    var other = (Estimate) fit(Arrays.stream(CATCH).map(c -> c * factor).toArray());

    assertThat(other.years())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-8 * Math.abs(b), Double.class)
        .isEqualTo(tonnes.years());
    tonnes
        .parameters()
        .forEach(
            (name, summary) -> {
              double scale = name.equals("k") || name.equals("msy") ? factor : 1;
              assertThat(other.parameters().get(name).q50())
                  .isCloseTo(scale * summary.q50(), withinPercentage(1e-6));
            });
  }

  @Test
  void namesItsOptionsAfterItselfAndAcceptsTheirDefaults() {
    assertOwnsItsOptions(method);
  }

  static void assertOwnsItsOptions(StatusMethod method) {
    assertThat(method.options())
        .allMatch(option -> option.key().startsWith(method.name() + "."))
        .allMatch(option -> option.accepts(option.defaultValue()));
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
