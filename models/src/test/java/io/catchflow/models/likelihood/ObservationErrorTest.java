package io.catchflow.models.likelihood;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.likelihood.Trials.SCHAEFER;
import static io.catchflow.models.likelihood.Trials.flags;
import static io.catchflow.models.likelihood.Trials.keeping;
import static io.catchflow.models.likelihood.Trials.parameter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.SimulatedStock;
import io.catchflow.models.Stocks;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationErrorTest {
  private static final ObservationError METHOD = new ObservationError();
  private static final SimulatedStock TRUTH = SimulatedStock.of(SCHAEFER, 30, 0, new Random(1));

  private static Estimate fit(Map<String, Double> options, Index... indices) {
    return Trials.estimate(METHOD, TRUTH.with(indices), options);
  }

  private static Index survey(String name, double sd, double cv) {
    var points = TRUTH.index(Index.Kind.RELATIVE, 0, sd, new Random(name.hashCode())).points();
    return new Index(
        name,
        Index.Kind.RELATIVE,
        points.stream().map(p -> new Index.Point(p.time(), p.value(), cv)).toList());
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "1, 0", "0.6, 0.5", "4, 0.8"})
  void findsTheTruthOfAnIndexWithoutNoise(double shape, double timing) {
    var truth = SimulatedStock.of(new ProductionCurve(10_000, 800, shape), 30, 0, new Random(1));
    var stock = truth.with(truth.index(Index.Kind.RELATIVE, timing, 0, new Random(1)));

    var found = Trials.estimate(METHOD, stock, Map.of("observation-error.shape", shape));

    assertThat(parameter(found, "k").q50()).isCloseTo(10_000, withinPercentage(0.01));
    assertThat(parameter(found, "msy").mean()).isCloseTo(800, withinPercentage(0.01));
    assertThat(found.last().bbmsy().q50()).isCloseTo(truth.lastBbmsy(), withinPercentage(0.01));
    assertThat(flags(found).contains("fmsy_shape_below_one")).isEqualTo(shape < 1);
    assertThat(found.parameters().containsKey("r")).isEqualTo(shape > 1);
  }

  @Test
  void findsTheStartOfAStockThatWasAlreadyFished() {
    var later =
        new SimulatedStock(
            SCHAEFER,
            Arrays.copyOfRange(TRUTH.biomass(), 12, 31),
            Arrays.copyOfRange(TRUTH.catches(), 12, 30));
    var stock = later.with(later.index(Index.Kind.RELATIVE, 0, 0, new Random(1)));

    var found = Trials.estimate(METHOD, stock, Map.of("observation-error.free-start", 1.0));

    assertThat(parameter(found, "start").q50())
        .isCloseTo(TRUTH.biomass()[12] / 10_000, withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"0, 150", "1, 30"})
  void itsIntervalsCoverTheTruth(double kind, int count) {
    var options =
        Map.of(
            "observation-error.intervals",
            kind,
            "observation-error.draws",
            kind == 0 ? 200 : 100.0);

    // One fit's ln Fmsy has an SD near 0.22, so the bias allowed is 2.5 standard errors of a
    // median.
    new Trials(
            METHOD,
            options,
            count,
            random -> TRUTH,
            (truth, random) -> truth.index(Index.Kind.RELATIVE, 0, 0.2, random))
        .assertRecovered(count - 2, 0.7 / Math.sqrt(count), 0.88);
  }

  @Test
  void aProfileIntervalEndsWhereTheSumHasRisenByStudentsT() {
    var found = fit(Map.of("observation-error.intervals", 1.0), TRUTH.survey());
    var squares =
        ObservationError.squares(TRUTH.with(TRUTH.survey()), context(Map.of())).orElseThrow();
    double least = squares.minimum().value();
    var fmsy = parameter(found, "fmsy");

    for (double end : new double[] {fmsy.q025(), fmsy.q975()}) {
      double profiled =
          IntStream.range(20_000, 100_000)
              .mapToDouble(i -> squares.value(squares.coordinates(end, i / 10.0)))
              .min()
              .orElseThrow();
      // The 97.5% point of t with 27 degrees of freedom, from tables.
      assertThat(Math.sqrt((profiled - least) / (least / 27))).isCloseTo(2.052, within(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void weightsLetAPreciseIndexLead(double weights) {
    Index[] both = {survey("precise", 0.02, 0.02), survey("noisy", 0.5, 0.5)};

    var equal = parameter(fit(Map.of(), both), "k");
    var weighted = parameter(fit(Map.of("observation-error.weights", weights), both), "k");

    assertThat(weighted.q975() - weighted.q025()).isLessThan((equal.q975() - equal.q025()) / 2);
    assertThat(weighted.q50()).isCloseTo(10_000, withinPercentage(5));
  }

  @Test
  void saysWhatItMakesOfStatedCvs() {
    Index[] both = {survey("a", 0.1, 0), survey("b", 0.1, 0.2)};
    var plain = fit(Map.of(), both);

    var weighted = fit(Map.of("observation-error.weights", 1.0), both);

    assertThat(flags(plain)).containsExactly("cv_not_used");
    assertThat(flags(weighted)).containsExactly("cv_replaced");
    assertThat(parameter(weighted, "k").q50())
        .isCloseTo(parameter(plain, "k").q50(), withinPercentage(1e-3));
  }

  @Test
  void leavesOutValuesBeyondTheCatchAndSaysSo() {
    List<Index.Point> points = new ArrayList<>(TRUTH.survey().points());
    points.add(0, new Index.Point(1975, 1, null));
    points.add(new Index.Point(2012, 1, null));

    var found = fit(Map.of(), new Index("relative", Index.Kind.RELATIVE, points));

    assertThat(found.years()).isEqualTo(fit(Map.of(), TRUTH.survey()).years());
    assertThat(found.caveats())
        .singleElement()
        .extracting(Caveat::message)
        .asString()
        .contains("2 of 32");
  }

  @Test
  void carriesTheStockToTheLastCatch() {
    var found = fit(Map.of(), keeping(survey("exact", 0, 0), point -> point.year() < 2003));

    assertThat(flags(found)).containsExactly("carried_forward");
    assertThat(found.last().bbmsy().q50()).isCloseTo(TRUTH.lastBbmsy(), withinPercentage(0.1));
  }

  @Test
  void namesAPriorThatItCannotUse() {
    var priors = new PriorOverrides(Map.of(Prior.R, new Range(0.1, 0.2)), null);
    var stock =
        new Stock(
            Stocks.series(TRUTH.catches()),
            Traits.UNKNOWN,
            priors,
            null,
            List.of(),
            List.of(TRUTH.survey()));

    assertThat(flags(Trials.estimate(METHOD, stock, Map.of()))).containsExactly("prior_not_used");
  }

  @Test
  void anIndexThatIgnoresTheCatchEndsOnABound() {
    var flat =
        IntStream.range(1980, 2010).mapToObj(year -> new Index.Point(year, 7, null)).toList();

    var none =
        (NoEstimate)
            METHOD.estimate(
                TRUTH.with(new Index("flat", Index.Kind.RELATIVE, flat)), context(Map.of()));

    assertThat(none.reason()).isEqualTo(Reason.ON_BOUND);
    assertThat(none.message()).contains("bmsy at its upper limit");
  }
}
