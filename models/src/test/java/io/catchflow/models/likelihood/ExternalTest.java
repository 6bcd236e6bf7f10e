package io.catchflow.models.likelihood;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.likelihood.Trials.SCHAEFER;
import static io.catchflow.models.likelihood.Trials.exactBiomass;
import static io.catchflow.models.likelihood.Trials.flags;
import static io.catchflow.models.likelihood.Trials.keeping;
import static io.catchflow.models.likelihood.Trials.parameter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.SimulatedStock;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Index;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExternalTest {
  private static final External METHOD = new External();
  private static final SimulatedStock TRUTH = SimulatedStock.ordinary();

  private static Estimate fit(Map<String, Double> options) {
    return Trials.estimate(METHOD, TRUTH.with(exactBiomass(TRUTH)), options);
  }

  /** The ordinary stock's harvest rates, with errors in production that have one lag. */
  private static SimulatedStock withLag(double lag, int years, Random random) {
    double[] biomass = new double[years + 1];
    double[] catches = new double[years];
    biomass[0] = 10_000;
    double before = 0;
    for (int t = 0; t < years; t++) {
      double error = 100 * random.nextGaussian();
      catches[t] = biomass[t] * TRUTH.catches()[t % 30] / TRUTH.biomass()[t % 30];
      biomass[t + 1] =
          biomass[t] + SCHAEFER.surplusTonnes(biomass[t]) - catches[t] + error + lag * before;
      before = error;
    }
    return new SimulatedStock(SCHAEFER, biomass, catches);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1.3, 0", "1, 1"})
  void agreesWithTheNormalEquations(double factor, double weights) {
    double[][] design = new double[29][];
    double[] production = new double[29];
    for (int t = 0; t < 29; t++) {
      double b = TRUTH.biomass()[t];
      double sd = weights == 1 ? b : 1;
      design[t] = new double[] {b / sd, b * b / 1e4 / sd};
      production[t] = (TRUTH.biomass()[t + 1] - b + factor * TRUTH.catches()[t]) / sd;
    }
    var x = MatrixUtils.createRealMatrix(design);
    var inverse = MatrixUtils.inverse(x.transposeMultiply(x));
    double[] ab = inverse.operate(x.preMultiply(production));
    double distance =
        MatrixUtils.createRealVector(x.operate(ab))
            .getDistance(MatrixUtils.createRealVector(production));
    double errorOfA = distance * Math.sqrt(inverse.getEntry(0, 0) / 27);
    Map<String, Double> options =
        new HashMap<>(Map.of("external.ma-order", 0.0, "external.fmsy-proxy", 0.25));
    options.putAll(
        Map.of(
            "external.catch-factor",
            factor,
            "external.weights",
            weights,
            "external.intervals",
            1.0));

    var profile = fit(options);
    options.put("external.intervals", 2.0);
    var delta = fit(options);

    double msy = -1e4 * ab[0] * ab[0] / (4 * ab[1]);
    var exact = withinPercentage(1e-3);
    assertThat(parameter(delta, "fmsy").q50()).isCloseTo(ab[0] / 2, exact);
    assertThat(parameter(delta, "bmsy").q50()).isCloseTo(-1e4 * ab[0] / (2 * ab[1]), exact);
    assertThat(parameter(delta, "msy").mean()).isCloseTo(msy, exact);
    assertThat(parameter(delta, "bmsy_proxy").q50()).isCloseTo(msy / 0.25, exact);
    // 2.0518 is the 97.5% point of t with 27 degrees of freedom.
    assertThat(parameter(profile, "r").q975())
        .isCloseTo(ab[0] + 2.0518 * errorOfA, withinPercentage(0.1));
    assertThat(parameter(delta, "r").q975())
        .isCloseTo(ab[0] * Math.exp(2.0518 * errorOfA / ab[0]), withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0, 120", "1, 25", "2, 120", "3, 40"})
  void everyKindOfIntervalCoversTheTruth(double kind, int count) {
    var options = Map.of("external.intervals", kind, "external.draws", 200.0);

    new Trials(
            METHOD,
            options,
            count,
            random -> withLag(0, 30, random),
            (truth, random) -> exactBiomass(truth))
        .assertRecovered(count - 1, 0.03, 0.85);
  }

  @Test
  void findsAMovingAverageAndAllowsForIt() {
    var truth = withLag(0.6, 120, new Random(5));

    var found = Trials.estimate(METHOD, truth.with(exactBiomass(truth)), Map.of());

    assertThat(found.diagnostics()).containsEntry("ma_order", 1.0);
    assertThat(found.diagnostics().get("ma_coefficient_1")).isCloseTo(0.6, within(0.15));
    new Trials(
            METHOD,
            Map.of("external.draws", 200.0),
            60,
            random -> withLag(0.6, 60, random),
            (t, random) -> exactBiomass(t))
        .assertRecovered(59, 0.03, 0.85);
  }

  @Test
  void fitsTheOrderThatIsSet() {
    var truth = withLag(0, 120, new Random(5));

    var found =
        Trials.estimate(METHOD, truth.with(exactBiomass(truth)), Map.of("external.ma-order", 3.0));

    assertThat(found.diagnostics().get("ma_coefficient_3")).isCloseTo(0, within(0.2));
  }

  @Test
  void weightsByCvDiscountAValueThatIsSaidToBePoor() {
    var truth = withLag(0, 30, new Random(2));
    var points =
        exactBiomass(truth).points().stream()
            .map(
                p ->
                    p.year() == 1984
                        ? new Index.Point(p.time(), 1.5 * p.value(), 1.0)
                        : new Index.Point(p.time(), p.value(), 0.02))
            .toList();
    var stock = truth.with(new Index("biomass", Index.Kind.BIOMASS, points));

    var equal = Trials.estimate(METHOD, stock, Map.of("external.ma-order", 0.0));
    var weighted =
        Trials.estimate(METHOD, stock, Map.of("external.ma-order", 0.0, "external.weights", 2.0));

    assertThat(parameter(weighted, "fmsy").q50()).isCloseTo(0.2, withinPercentage(8));
    assertThat(parameter(equal, "fmsy").q50()).isNotCloseTo(0.2, withinPercentage(20));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2, 3})
  void withoutDensityDependenceGivesOnlyFmsy(double kind) {
    double[] biomass = new double[31];
    double[] catches = new double[30];
    biomass[0] = 1000;
    for (int t = 0; t < 30; t++) {
      catches[t] = 0.27 * biomass[t];
      biomass[t + 1] = 1.03 * biomass[t] + (t % 2 == 0 ? -20 : 20);
    }
    var truth = new SimulatedStock(SCHAEFER, biomass, catches);
    var options = Map.of("external.intervals", kind, "external.ma-order", 0.0);

    var none = (NoEstimate) METHOD.estimate(truth.with(exactBiomass(truth)), context(options));

    assertThat(none.reason()).isEqualTo(Reason.NOT_ESTIMABLE);
    assertThat(none.parameters()).containsOnlyKeys("fmsy");
    Summary fmsy = Objects.requireNonNull(none.parameters().get("fmsy"));
    assertThat(fmsy.q50()).isCloseTo(0.15, within(0.001));
    assertThat(fmsy.q975() - fmsy.q025()).isBetween(0.003, 0.007);
  }

  @Test
  void intervalsWidenInGapsAndAfterTheSeries() {
    var stock = TRUTH.with(keeping(exactBiomass(TRUTH), p -> p.year() < 2005 && p.year() != 1990));

    var found = Trials.estimate(METHOD, stock, Map.of("external.ma-order", 0.0));

    double[] widths =
        found.years().stream().mapToDouble(y -> y.bbmsy().q975() / y.bbmsy().q025()).toArray();
    assertThat(flags(found)).contains("carried_forward", "biomass_gaps");
    assertThat(widths).hasSize(30);
    assertThat(widths[10]).isGreaterThan(widths[9]);
    assertThat(new double[] {widths[24], widths[26], widths[29]})
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void sharesTheCatchBetweenYearsForASeriesTimedWithinThem() {
    var truth = SimulatedStock.of(SCHAEFER, 30, 0, new Random(1));

    var found =
        Trials.estimate(
            METHOD,
            truth.with(truth.index(Index.Kind.BIOMASS, 0.5, 0, new Random(1))),
            Map.of("external.ma-order", 0.0));

    assertThat(found.years().get(0).year()).isEqualTo(1981);
    assertThat(parameter(found, "msy").q50()).isCloseTo(1000, withinPercentage(0.5));
    assertThat(found.last().bbmsy().q50()).isCloseTo(truth.lastBbmsy(), withinPercentage(1));
  }
}
