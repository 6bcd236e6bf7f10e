package io.catchflow.models.ensemble;

import static io.catchflow.models.ensemble.SchaeferStock.FIRST;
import static io.catchflow.models.ensemble.SchaeferStock.LAST;
import static io.catchflow.models.ensemble.SchaeferStock.YEARS;
import static io.catchflow.models.ensemble.SimulatedStocks.width;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.Stocks;
import io.catchflow.models.joint.StockDraw;
import io.catchflow.models.production.ShapeConfiguration;
import io.catchflow.models.production.ShapePriors;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Effort;
import io.catchflow.models.stock.FaoClass;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.StatedRatio;
import io.catchflow.models.stock.StatedStatus;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** How the shipped model reads each kind of evidence, on simulated stocks. */
class EvidenceTest {
  private static final SchaeferStock STEADY = SchaeferStock.of(0.4, 1.2, 1, 0, new Random(1));

  private static Estimate estimate(Stock stock) {
    return SimulatedStocks.estimate(StatusModel.shipped(), stock);
  }

  private static double median(Stock stock) {
    return estimate(stock).last().bbmsy().q50();
  }

  private static StatedStatus stated(int year, int issue, double bbmsy) {
    return new StatedStatus(year, issue, StatedRatio.of(bbmsy, null), null, null, null, null);
  }

  private static StatedStatus classed(int year, FaoClass stated) {
    return new StatedStatus(year, 0, null, null, stated, null, null);
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void lessCatchNeverLowersTheBiomassAfterAnAssessment(@ForAll long seed) {
    var random = new Random(seed);
    SchaeferStock stock = SchaeferStock.random(random);
    int age = random.nextInt(2, 13);
    var stated = new Assessment(LAST - age, Math.exp(random.nextDouble(-3, 1)), null);

    assertThat(
            DoubleStream.of(3, 2, 1.1, 1, 0.9, 0.5, 0.1, 0)
                .mapToObj(
                    factor ->
                        median(stock.caught(age, factor).stock().withAssessments(List.of(stated))))
                .toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
  void oneOddYearMovesTheStatusLittleAndIsNamed(@ForAll long seed) {
    var random = new Random(seed);
    SchaeferStock stock = SchaeferStock.random(random);
    int age = random.nextInt(4, 14);
    double[] odd = stock.tonnes().clone();
    odd[YEARS - 1 - age] *= List.of(0.0, 0.1, 10.0).get(random.nextInt(3));

    Estimate estimate = estimate(stock.stock().withCatches(Stocks.series(odd)));

    assertThat(estimate.last().bbmsy().q50())
        .isCloseTo(median(stock.stock()), withinPercentage(15));
    assertThat(estimate.caveats())
        .anyMatch(c -> c.code().equals("odd_catch") && c.message().contains("" + (LAST - age)));
  }

  @Property(tries = 25, seed = "3", shrinking = ShrinkingMode.OFF)
  void aBetterSurveyNarrowsTheInterval(@ForAll long seed) {
    SchaeferStock stock = SchaeferStock.random(new Random(seed));

    double precise = width(estimate(stock.surveyed(0.05, seed)));
    double noisy = width(estimate(stock.surveyed(0.5, seed)));

    assertThat(precise).isLessThan(noisy);
    assertThat(noisy).isLessThan(width(estimate(stock.stock())));
  }

  @ParameterizedTest
  @CsvSource({"1.6, 1.4", "1.9, 1.9", "1.7, 0.2", "1.5, 0.8"})
  void aPreciseSurveyRecoversTheStockInAnyArea(double peak, double end) {
    SchaeferStock truth = SchaeferStock.of(0.4, peak, end, 0, new Random(1));
    Stock stock = truth.surveyed(0.05, 4);

    for (String area : List.of("27", "61", "67")) {
      Estimate estimate =
          estimate(
              new Stock(
                  stock.catches(),
                  stock.traits(),
                  stock.priors(),
                  area,
                  List.of(),
                  stock.indices()));

      assertThat(estimate.last().bbmsy().q50())
          .isCloseTo(truth.bbmsy()[YEARS - 1], withinPercentage(20));
      assertThat(estimate.last().ffmsy().q50()).isCloseTo(end, withinPercentage(25));
      assertThat(estimate.parameters().get("msy").q50())
          .isCloseTo(truth.msy(), withinPercentage(20));
      assertThat(estimate.basis().explanation()).contains("a production curve sets the level");
    }
  }

  @Property(tries = 30, seed = "4", shrinking = ShrinkingMode.OFF)
  void theRatiosAndTheMsyMultiplyToTheCatch(@ForAll long seed) {
    SchaeferStock truth = SchaeferStock.random(new Random(seed));

    for (Stock stock : List.of(truth.stock(), truth.assessed(5), truth.surveyed(0.2, seed))) {
      Estimate estimate = estimate(stock);
      YearStatus last = estimate.last();

      assertThat(last.bbmsy().q50() * last.ffmsy().q50() * estimate.parameters().get("msy").q50())
          .isCloseTo(truth.tonnes()[YEARS - 1], withinPercentage(35));
      assertThat(last.overfishing() > 0.5).isEqualTo(last.ffmsy().q50() > 1);
    }
  }

  @Test
  void aFallingAssessmentUnderASteadyCatchMeansRisingPressure() {
    List<Assessment> falling =
        IntStream.range(0, YEARS)
            .mapToObj(t -> new Assessment(FIRST + t, 1.5 - 1.1 * t / (YEARS - 1), null))
            .toList();

    List<YearStatus> years = estimate(STEADY.stock().withAssessments(falling)).years();

    assertThat(years.get(YEARS - 1).ffmsy().q50())
        .isGreaterThan(1)
        .isGreaterThan(years.get(YEARS - 10).ffmsy().q50());
  }

  @Test
  void publishesAStatedRatioAsStatedWhateverElseIsKnown() {
    var bounded = new StatedRatio(0.8, 0.5, 1.0);
    var record = new StatedStatus(LAST, 0, bounded, StatedRatio.of(1.3, 0.3), null, 9000.0, null);

    Estimate estimate = estimate(STEADY.surveyed(0.05, 1).withStated(List.of(record)));

    assertThat(estimate.last().bbmsy().q50()).isEqualTo(0.8);
    assertThat(estimate.last().bbmsy().q025()).isCloseTo(0.5, within(1e-9));
    assertThat(estimate.last().bbmsy().q975()).isCloseTo(1, within(1e-9));
    assertThat(estimate.last().ffmsy().q50()).isEqualTo(1.3);
    // The normal distribution function at ln 1.3 / sqrt(ln 1.09).
    assertThat(estimate.last().overfishing()).isCloseTo(0.8143, within(1e-3));
    assertThat(estimate.parameters().get("msy").q50()).isEqualTo(9000);
  }

  @Test
  void aNewerAssessmentSupersedesAnOlderOneAndSaysSo() {
    Estimate estimate =
        estimate(STEADY.stock().withStated(List.of(stated(LAST, 2, 1.3), stated(LAST, 1, 0.6))));

    assertThat(estimate.last().bbmsy().q50()).isEqualTo(1.3);
    assertThat(estimate.caveats())
        .anyMatch(c -> c.message().contains("1.30 for " + LAST + ", in place of 0.60"));
  }

  @ParameterizedTest
  @EnumSource
  void aClassAloneHoldsItsYearAndMovesTheNext(FaoClass stated) {
    Summary within =
        estimate(STEADY.stock().withStated(List.of(classed(LAST, stated)))).last().bbmsy();
    double later = median(STEADY.stock().withStated(List.of(classed(LAST - 1, stated))));
    List<Double> limits = List.of(0.0, 0.8, 1.2, 99.0);
    int at = List.of(FaoClass.values()).indexOf(stated);

    assertThat(List.of(limits.get(at), within.q025(), within.q975(), limits.get(at + 1)))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(later).isBetween(limits.get(at), limits.get(at + 1));
  }

  @Test
  void usesEvidenceThatIsNewerThanTheLandings() {
    Stock surveyed = STEADY.surveyed(0.05, 1);
    List<Index.Point> points = new ArrayList<>(surveyed.indices().get(0).points());
    points.add(new Index.Point(LAST + 1, 0.16 * points.get(YEARS - 1).value(), 0.05));

    Estimate fallen =
        estimate(surveyed.withIndices(List.of(new Index("s", Index.Kind.RELATIVE, points))));
    Estimate assessed = estimate(STEADY.stock().withStated(List.of(stated(LAST + 1, 0, 0.6))));

    assertThat(fallen.last().year()).isEqualTo(LAST + 1);
    assertThat(fallen.last().bbmsy().q50()).isLessThan(median(surveyed) / 2);
    assertThat(fallen.caveats()).extracting(Caveat::code).contains("landings_behind");
    assertThat(assessed.last().year()).isEqualTo(LAST + 1);
    assertThat(assessed.last().bbmsy().q50()).isEqualTo(0.6);
  }

  @Test
  void anAssessmentNeedsNoLandings() {
    Estimate closed = estimate(Stocks.stock(0, 0).withStated(List.of(stated(2024, 0, 0.2))));

    assertThat(closed.years()).extracting(YearStatus::year).containsExactly(2024);
    assertThat(closed.last().bbmsy().q50()).isEqualTo(0.2);
  }

  @Test
  void effortRevealsAStockThatItsCatchHidesAndCreepLowersItFurther() {
    SchaeferStock truth = SchaeferStock.of(0.4, 1.6, 1.6, 0, new Random(1));
    List<Index.Point> effort = SchaeferStock.noisy(truth.ffmsy(), 0.05, 1);

    List<Estimate> estimates =
        Stream.of(0.0, 0.03)
            .map(
                creep ->
                    estimate(truth.stock().withEfforts(List.of(new Effort("days", effort, creep)))))
            .toList();

    assertThat(estimates.get(0).basis().evidence()).isEqualTo(Evidence.INDEX);
    assertThat(estimates.get(0).last().bbmsy().q50())
        .isCloseTo(truth.bbmsy()[YEARS - 1], withinPercentage(25))
        .isGreaterThan(1.5 * estimates.get(1).last().bbmsy().q50());
  }

  @Test
  void effortFromBeforeTheFirstCatchChangesNothing() {
    List<Index.Point> effort = SchaeferStock.noisy(STEADY.ffmsy(), 0.05, 1);
    List<Index.Point> longer = new ArrayList<>(effort);
    longer.add(0, new Index.Point(FIRST - 1, 500, null));

    assertThat(median(STEADY.stock().withEfforts(List.of(new Effort("days", longer, null)))))
        .isEqualTo(median(STEADY.stock().withEfforts(List.of(new Effort("days", effort, null)))));
  }

  @Test
  void aStatedPressureSetsTheYearsThatFollow() {
    ToDoubleFunction<Double> later =
        ffmsy ->
            estimate(
                    STEADY
                        .stock()
                        .withStated(
                            List.of(
                                StatedStatus.ofFfmsy(LAST - 2, 0, StatedRatio.of(ffmsy, null)))))
                .last()
                .ffmsy()
                .q50();

    assertThat(later.applyAsDouble(0.3)).isCloseTo(0.3, withinPercentage(35));
    assertThat(later.applyAsDouble(2.0)).isCloseTo(2, withinPercentage(35));
  }

  @Test
  void followsAnExpertsWindowAndNamesAPriorThatItCannotUse() {
    var priors =
        new PriorOverrides(
            Map.of(Prior.FINAL, new Range(0.05, 0.2), Prior.EFFORT_RATE, new Range(0.1, 0.2)),
            null);
    var vague = new PriorOverrides(Map.of(Prior.FINAL, new Range(0.001, 1)), null);

    Estimate estimate = estimate(STEADY.stock().withPriors(priors));

    assertThat(estimate.last().bbmsy().q50()).isBetween(0.1, 0.46);
    assertThat(estimate.caveats()).anyMatch(c -> c.message().endsWith(": effort_rate."));
    assertThat(median(STEADY.stock().withPriors(vague)))
        .isCloseTo(median(STEADY.stock()), withinPercentage(2));
  }

  @Test
  void theUsersShapePriorReachesTheCurve() {
    Stock stock = STEADY.surveyed(0.05, 1);
    var fox =
        new ShapePriors.Term(
            ShapeConfiguration.POOLED, ShapeConfiguration.POOLED_TERM, 0, 0.3, null);

    Estimate own =
        (Estimate)
            new Ensemble(StatusModel.shipped(), List.of())
                .estimate(stock, Stocks.context(fox.options()));

    // Fox's Bmsy is a smaller share of K, so the same depletion is a better status.
    assertThat(own.last().bbmsy().q50()).isGreaterThan(1.02 * median(stock));
  }

  @Test
  void drawsHaveThePublishedQuantilesAndAnswerACatchCut() {
    Stock stock = STEADY.surveyed(0.2, 1);
    var random = new Random(1);
    List<StockDraw> draws =
        new Ensemble(StatusModel.shipped(), List.of())
            .fit(stock, Stocks.context(Map.of()))
            .posterior()
            .draws(2000, random::nextGaussian);
    Summary drawn = Summary.of(draws.stream().mapToDouble(StockDraw::bbmsy).toArray());
    Summary published = estimate(stock).last().bbmsy();

    assertThat(drawn.q25()).isCloseTo(published.q25(), withinPercentage(8));
    assertThat(drawn.q75()).isCloseTo(published.q75(), withinPercentage(8));
    assertThat(Summary.of(draws.stream().mapToDouble(StockDraw::catchTonnes).toArray()).q975())
        .isCloseTo(STEADY.tonnes()[YEARS - 1], withinPercentage(1e-6));
    assertThat(draws)
        .allMatch(d -> d.fishedAt(0).next(() -> 0).bbmsy() > d.fishedAt(1).next(() -> 0).bbmsy());
  }

  @Property(tries = 60, seed = "5", shrinking = ShrinkingMode.OFF)
  void answersEvidenceThatContradictsItself(@ForAll long seed) {
    var random = new Random(seed);
    double[] wild = random.doubles(YEARS + 5).map(u -> Math.exp(12 * u - 6)).toArray();
    Stock stock =
        Stocks.stock(
                random
                    .doubles(random.nextInt(1, 60))
                    .map(u -> u < 0.2 ? 0 : 1e7 * Math.pow(u, 9))
                    .toArray())
            .withIndices(
                List.of(
                    new Index(
                        "s",
                        Index.Kind.BIOMASS,
                        SchaeferStock.noisy(wild, random.nextDouble(), seed))))
            .withEfforts(
                List.of(new Effort("e", SchaeferStock.noisy(STEADY.ffmsy(), 0, seed), null)))
            .withStated(
                List.of(
                    stated(FIRST + random.nextInt(-9, 70), 0, wild[0]),
                    classed(FIRST + random.nextInt(50), FaoClass.UNDERFISHED)));

    assertThat(estimate(stock).years()).extracting(YearStatus::year).isSorted().isNotEmpty();
  }
}
