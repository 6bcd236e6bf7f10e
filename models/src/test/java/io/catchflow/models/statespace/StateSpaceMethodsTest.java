package io.catchflow.models.statespace;

import static io.catchflow.models.Stocks.context;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.SimulatedStock;
import io.catchflow.models.Stocks;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.statespace.Series.Scale;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateSpaceMethodsTest {
  private static final SimulatedStock TRUTH = SimulatedStock.ordinary();
  private static final Index SURVEY = TRUTH.survey();

  private static Stock stock(Traits traits, Map<Prior, Range> priors, Assessment... assessments) {
    return new Stock(
        Stocks.series(TRUTH.catches()),
        traits,
        new PriorOverrides(priors, null),
        null,
        List.of(assessments),
        List.of(SURVEY));
  }

  private static Traits traits(String order, Double m, Double steepness) {
    return new Traits(order, null, null, null, null, null, null, null, m, null, null, steepness);
  }

  private static ProductionFit fit(Stock stock) {
    return new BayesPella().fit(stock, context(Map.of()));
  }

  private static Estimate pella(Stock stock) {
    return (Estimate) fit(stock).outcome();
  }

  private static Index part(int from, int to) {
    return new Index("part", Index.Kind.RELATIVE, SURVEY.points().subList(from, to));
  }

  private static double width(Summary summary) {
    return Math.log(summary.q975() / summary.q025());
  }

  private static List<String> codes(Estimate estimate) {
    return estimate.caveats().stream().map(Caveat::code).toList();
  }

  private static Summary summary(List<Double> draws) {
    return Summary.of(draws.stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static ProductionFit.Update update(ProductionFit fit, String name) {
    return fit.updates().stream().filter(u -> u.parameter().equals(name)).findAny().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "1, 0, 1", "1, 1, 1", "2, 0, 0", "2, 0, 1", "2, 1, 1"})
  void eachSchaeferConfigurationFindsTheYield(double kPrior, double start, double beta) {
    var options =
        Map.of(
            "bayes-schaefer.draws", 200.0,
            "bayes-schaefer.k-prior", kPrior,
            "bayes-schaefer.free-start", start,
            "bayes-schaefer.free-beta", beta);
    Stock stock = stock(Traits.UNKNOWN, Map.of(Prior.K, new Range(4000, 25_000)));

    ProductionFit fit = new BayesSchaefer().fit(stock, context(options));

    var estimate = (Estimate) fit.outcome();
    assertThat(estimate.parameters().get("msy").q50()).isCloseTo(1000, withinPercentage(20));
    assertThat(estimate.parameters().containsKey("beta")).isEqualTo(beta == 1);
    assertThat(estimate.priors().stream().anyMatch(p -> p.name().equals("start")))
        .isEqualTo(start == 1);
    assertThat(
            update(fit, "k").prior().stream().filter(k -> k < 4000 || k > 25_000).count() / 400.0)
        .isCloseTo(kPrior == 2 ? 0.2 : 0, within(0.06));
    assertThat(summary(update(fit, "k").prior()).q50())
        .isCloseTo(kPrior == 2 ? 10_000 : 14_500, withinPercentage(12));
  }

  @Test
  void steepnessAndMortalitySetThePriorOfFmsy() {
    ProductionFit fit = fit(stock(traits(null, 0.2, 0.5), Map.of()));

    // At h = 0.5 the root is 2, so Fmsy = M.
    assertThat(summary(update(fit, "fmsy").prior()).q50()).isCloseTo(0.2, withinPercentage(12));
    assertThat(((Estimate) fit.outcome()).priors())
        .anyMatch(prior -> prior.name().equals("fmsy") && prior.source().contains("steepness"));
  }

  @Test
  void flagsPriorsThatItCannotUseAndAShapeUnderOne() {
    Stock stock =
        stock(traits("Clupeiformes", 0.2, 1.0), Map.of(Prior.EFFORT_SD, new Range(0.1, 0.2)));

    assertThat(codes(pella(stock)))
        .contains("prior_not_used", "steepness_not_used", "fmsy_shape_below_one");
  }

  @Test
  void anAssessmentOrAFinalRangeMovesTheStatus() {
    Estimate alone = pella(TRUTH.with(SURVEY));
    double low = 0.6 * alone.last().bbmsy().q50();

    Estimate assessed = pella(stock(Traits.UNKNOWN, Map.of(), new Assessment(2009, low, 0.0)));
    ProductionFit ranged = fit(stock(Traits.UNKNOWN, Map.of(Prior.FINAL, new Range(0.3, 0.35))));

    assertThat(assessed.last().bbmsy().q50()).isCloseTo(low, withinPercentage(25));
    Summary depletion =
        summary(
            ranged.draws().stream()
                .map(draw -> draw.nextBiomassTonnes() / draw.curve().capacityTonnes())
                .toList());
    assertThat(depletion.q50()).isBetween(0.3, 0.35);
  }

  @Test
  void carriesAnIndexThatStoppedToTheLastYearWithWiderIntervals() {
    ProductionFit fit = fit(TRUTH.with(part(0, 24)));

    var stale = (Estimate) fit.outcome();
    assertThat(stale.last().year()).isEqualTo(2009);
    assertThat(width(stale.last().bbmsy()))
        .isGreaterThan(1.2 * width(stale.years().get(23).bbmsy()));
    assertThat(TRUTH.lastBbmsy())
        .isBetween(stale.last().bbmsy().q025(), stale.last().bbmsy().q975());
    assertThat(fit.draws()).hasSize(400);
  }

  @Test
  void refusesLaterCatchesThatNoFittedStockCouldSupply() {
    double[] tonnes = TRUTH.catches().clone();
    tonnes[27] = 100_000;
    var biomass =
        new Index(
            "b",
            Index.Kind.BIOMASS,
            TRUTH.index(Index.Kind.BIOMASS, 0, 0.05, new Random(1)).points().subList(0, 26));

    Outcome outcome =
        fit(new SimulatedStock(TRUTH.curve(), TRUTH.biomass(), tonnes).with(biomass)).outcome();

    assertThat(((NoEstimate) outcome).reason()).isEqualTo(Reason.NO_VIABLE_DRAWS);
  }

  @Test
  void aValueWithALargeCvCountsForLittle() {
    List<Index.Point> points = new ArrayList<>(SURVEY.points());
    points.set(29, new Index.Point(2009, 20 * points.get(29).value(), 1000.0));

    Estimate wild = pella(TRUTH.with(new Index("wild", Index.Kind.RELATIVE, points)));

    assertThat(wild.last().bbmsy().q50())
        .isCloseTo(pella(TRUTH.with(part(0, 29))).last().bbmsy().q50(), withinPercentage(10));
  }

  @Test
  void leavesOutAndFlagsWhatTheCatchDoesNotCover() {
    List<Index.Point> points = new ArrayList<>(SURVEY.points());
    points.add(0, new Index.Point(1979.9, 1e6, null));
    points.add(new Index.Point(2010.1, 1e-6, null));

    Estimate longer =
        pella(TRUTH.with(new Index("longer", Index.Kind.RELATIVE, points), part(3, 5)));

    assertThat(longer.years()).isEqualTo(pella(TRUTH.with(SURVEY)).years());
    assertThat(codes(longer)).contains("series_outside_catch", "series_not_used");
  }

  @Test
  void flagsABiomassUnderTheCatch() {
    var small = new Index("spawners", Index.Kind.BIOMASS, SURVEY.points());

    assertThat(JoinedSeries.of(TRUTH.with(small), Set.of(Scale.BIOMASS)).caveats())
        .extracting(Caveat::code)
        .containsExactly("catch_exceeds_biomass");
  }

  @Test
  void publishesNothingFromChainsThatDidNotConverge() {
    ProductionFit fit =
        new BayesPella().fit(TRUTH.with(SURVEY), context(Map.of("bayes-pella.max-gradients", 5e3)));

    assertThat(((NoEstimate) fit.outcome()).reason()).isEqualTo(Reason.NOT_CONVERGED);
    assertThat(fit.draws()).isEmpty();
  }
}
