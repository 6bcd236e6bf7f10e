package io.catchflow.models;

import static io.catchflow.models.Stocks.context;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every registered production method promises. Each stock has both kinds of series. */
@ParameterizedClass
@MethodSource("methods")
class ProductionMethodContractIT {
  private static final SimulatedStock TRUTH = SimulatedStock.ordinary();
  private static final List<Index.Point> POINTS =
      TRUTH.index(Index.Kind.BIOMASS, 0, 0.05, new Random(3)).points();
  private static final Set<String> IN_TONNES = Set.of("k", "msy", "bmsy");
  private static final Map<String, ProductionFit> ORDINARY = new HashMap<>();

  private final ProductionMethod method;

  ProductionMethodContractIT(ProductionMethod method) {
    this.method = method;
  }

  static Stream<Named<ProductionMethod>> methods() {
    return StatusMethods.all().stream()
        .filter(ProductionMethod.class::isInstance)
        .map(method -> Named.of(method.name(), (ProductionMethod) method));
  }

  private ProductionFit fit(double[] tonnes, List<Index.Point> points, double unit, double q) {
    var stock =
        new Stock(
            Stocks.series(Arrays.stream(tonnes).map(c -> c * unit).toArray()),
            Traits.UNKNOWN,
            PriorOverrides.NONE,
            null,
            List.of(),
            List.of(
                new Index("survey", Index.Kind.RELATIVE, times(points, q)),
                new Index("assessed", Index.Kind.BIOMASS, times(points, unit))));
    return method.fit(stock, context(Map.of()));
  }

  private ProductionFit fit(List<Index.Point> points) {
    return fit(TRUTH.catches(), points, 1, 0.01);
  }

  private ProductionFit ordinary() {
    return ORDINARY.computeIfAbsent(method.name(), name -> fit(POINTS));
  }

  private static List<Index.Point> times(List<Index.Point> points, double factor) {
    return points.stream().map(p -> new Index.Point(p.time(), p.value() * factor, p.cv())).toList();
  }

  private static Named<List<Index.Point>> changed(String name, UnaryOperator<Index.Point> change) {
    return Named.of(name, POINTS.stream().map(change).toList());
  }

  static Stream<Named<List<Index.Point>>> awkwardSeries() {
    return Stream.of(
        Named.of("one value", POINTS.subList(0, 1)),
        Named.of("three values", POINTS.subList(27, 30)),
        Named.of("the last eight years missing", POINTS.subList(0, 22)),
        Named.of("every third year", POINTS.stream().filter(p -> p.year() % 3 == 0).toList()),
        changed("flat", p -> new Index.Point(p.time(), 5000, null)),
        changed("a spike", p -> new Index.Point(p.time(), p.year() == 1995 ? 5e6 : 5000, null)),
        changed("CV zero", p -> new Index.Point(p.time(), p.value(), 0.0)),
        changed("late in the year", p -> new Index.Point(p.time() + 0.8, p.value(), 0.1)),
        changed("from before the catch", p -> new Index.Point(p.time() - 4, p.value(), null)),
        changed("to after the catch", p -> new Index.Point(p.time() + 4, p.value(), null)),
        changed("wholly after the catch", p -> new Index.Point(p.time() + 40, p.value(), null)));
  }

  private static void assertSound(ProductionFit fit, double[] tonnes) {
    StatusMethodContractIT.assertSound(fit.outcome(), tonnes);
    assertThat(fit.draws().isEmpty()).isEqualTo(fit.outcome() instanceof NoEstimate);
    assertThat(fit.draws())
        .allMatch(draw -> draw.nextBiomassTonnes() >= 0 && draw.processSd() >= 0)
        .allMatch(draw -> Double.isFinite(draw.nextBiomassTonnes() + draw.processSd()));
    for (ProductionFit.Update update : fit.updates()) {
      assertThat(List.of(update.prior(), update.posterior()))
          .allSatisfy(
              draws -> assertThat(draws).isNotEmpty().allMatch(v -> v > 0 && Double.isFinite(v)));
    }
  }

  @Test
  void answersAnOrdinaryStockNearItsTruth() {
    ProductionFit fit = ordinary();

    assertSound(fit, TRUTH.catches());
    var estimate = (Estimate) fit.outcome();
    assertThat(estimate.basis().evidence()).isIn(Evidence.INDEX, Evidence.BIOMASS);
    assertThat(estimate.parameters().get("msy").q50()).isCloseTo(1000, withinPercentage(30));
    assertThat(estimate.last().bbmsy().q50()).isCloseTo(TRUTH.lastBbmsy(), withinPercentage(50));
  }

  @Test
  void saysThatAStockWithoutASeriesHasNone() {
    Outcome outcome = method.estimate(TRUTH.with(), context(Map.of()));

    assertThat(((NoEstimate) outcome).reason()).isEqualTo(Reason.NO_SERIES);
  }

  @ParameterizedTest
  @MethodSource("awkwardSeries")
  void givesASoundAnswerOrATypedReason(List<Index.Point> points) {
    assertSound(fit(points), TRUTH.catches());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN})
  void givesASoundAnswerOrATypedReasonWithHolesInTheCatch(double hole) {
    double[] tonnes = TRUTH.catches().clone();
    Arrays.fill(tonnes, 25, 28, hole);

    assertSound(fit(tonnes, POINTS, 1, 1), tonnes);
  }

  @Test
  void givesATypedReasonWithoutACatch() {
    Outcome outcome = fit(new double[30], POINTS, 1, 1).outcome();

    assertThat(((NoEstimate) outcome).reason()).isNotEqualTo(Reason.FAILED);
  }

  @Test
  void givesTheSameFitOnAnotherThread() {
    var other = CompletableFuture.supplyAsync(() -> fit(POINTS), job -> new Thread(job).start());
    ProductionFit here = ordinary();

    assertThat(other.join()).isEqualTo(here);
  }

  @ParameterizedTest
  @CsvSource({"1000, 0.01", "0.000453592, 37.3"})
  void givesTheSameAnswerInAnyUnit(double unit, double q) {
    var tonnes = (Estimate) ordinary().outcome();

    var other = (Estimate) fit(TRUTH.catches(), POINTS, unit, q).outcome();

    assertThat(other.years())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-6 * Math.abs(b), Double.class)
        .isEqualTo(tonnes.years());
    for (String name : List.of("k", "msy", "bmsy", "fmsy")) {
      assertThat(other.parameters().get(name).q50())
          .isCloseTo(
              (IN_TONNES.contains(name) ? unit : 1) * tonnes.parameters().get(name).q50(),
              withinPercentage(1e-4));
    }
  }

  @Test
  void namesItsOptionsAfterItselfAndAcceptsTheirDefaults() {
    StatusMethodContractIT.assertOwnsItsOptions(method);
  }
}
