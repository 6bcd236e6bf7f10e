package io.catchflow.models.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.ecosystem.WebRow.Value;
import io.catchflow.models.status.Summary;
import io.catchflow.models.taxa.CatchGroup;
import io.catchflow.models.taxa.Node;
import io.catchflow.models.taxa.Rank;
import io.catchflow.models.taxa.TaxonTable;
import io.catchflow.models.taxa.TrophicPlace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/**
 * The sea has 100,000 t of carbon, a fifth of it from microplankton. By hand, in wet tonnes:
 * benthos 180,000 x 0.33 x 0.2 = 11,880; mesozooplankton 180,000 x 0.67 x 0.2 + 720,000 x 0.027 =
 * 43,560; planktivores 6,272.64; benthivores 1,710.72; piscivores 7,983.36 x 0.115 = 918.0864.
 */
class ProductionPotentialTest {
  private static final ProductionPotential SHIPPED =
      new ProductionPotential(new FoodWebs(List.of()), 1, 2000, false);

  private static Sea sea(String id, String ecotype, double cv, CatchSums caught) {
    return new Sea(id, ecotype, 1000, 100, 0.2, cv, caught);
  }

  private static CatchSums caught(Node node, double tonnes) {
    CatchSums sums = new CatchSums();
    sums.add(TrophicPlace.given(node, null), Rank.SPECIES, tonnes, 0, 0);
    return sums;
  }

  /** The shipped web without any uncertainty, under some more rows. */
  private static ProductionPotential fixed(boolean subtractCatch, WebRow... more) {
    List<WebRow> rows = new ArrayList<>();
    FoodWebs.SHIPPED.stream()
        .filter(row -> !row.source().isEmpty())
        .forEach(row -> rows.add(new WebRow("", row.node(), row.source(), Map.of(Value.CV, 0.0))));
    rows.add(
        new WebRow(
            "", "benthos", "microplankton", Map.of(Value.SHARE_MIN, 0.33, Value.SHARE_MAX, 0.33)));
    rows.addAll(List.of(more));
    return new ProductionPotential(new FoodWebs(rows), 1, 2000, subtractCatch);
  }

  private static void assertMeans(
      Map<String, Summary> found, double percent, Map<String, Double> expected) {
    expected.forEach(
        (name, value) ->
            assertThat(found.get(name).mean())
                .as(name)
                .isCloseTo(value, withinPercentage(percent)));
  }

  private static double spread(Summary s) {
    return (s.q975() - s.q025()) / s.mean();
  }

  @Test
  void withoutUncertaintyYieldAndRatiosAreThoseWorkedByHand() {
    CatchSums caught = caught(Node.PLANKTIVORE, 700);
    caught.add(caught(Node.PISCIVORE, 200));

    assertMeans(
        fixed(false).estimate(2000, List.of(sea("a", "", 0, caught))),
        1e-9,
        Map.ofEntries(
            entry("primary_production", 100_000.0),
            entry("production_benthos", 11_880.0),
            entry("production_piscivore", 918.0864),
            entry("available_production_benthivore", 1710.72 * 0.75),
            entry("potential_yield_benthos", 237.6),
            entry("potential_yield_planktivore", 627.264),
            entry("catch_to_production_planktivore", 700 / 3136.32),
            entry("catch_to_production_benthivore_piscivore", 200 / (1283.04 + 826.27776)),
            entry("exploitation_rate_piscivore", 200 / 918.0864),
            entry("catch_to_primary_production", 0.001),
            entry("catch_to_microplankton_production", 0.005),
            entry("catch_to_yield_planktivore", 700 / 627.264),
            entry("catch_to_yield_fish", 900 / (627.264 + 0.2 * (1283.04 + 826.27776))),
            entry("p_over_limit_planktivore", 1.0),
            entry("p_over_limit_piscivore", 1.0),
            entry("p_over_limit_benthivore_piscivore", 0.0)));
  }

  @Property(seed = "1", tries = 20)
  void catchWithoutANodeIsCountedOrElseThereIsNoRatioByNode(
      @ForAll @DoubleRange(min = 1, max = 900) double unknown) {
    CatchSums caught = caught(Node.PLANKTIVORE, 900);
    caught.add(
        new TrophicPlace(CatchGroup.UNASSIGNED, null, null, false), Rank.UNKNOWN, unknown, 0, 0);

    Map<String, Summary> found = fixed(false).estimate(2000, List.of(sea("a", "", 0, caught)));

    assertThat(found.get("compared_catch_all").q025()).isCloseTo(900 + unknown, within(1e-9));
    if (unknown > 300) {
      assertThat(found).doesNotContainKeys("catch_to_yield_piscivore", "p_over_limit_piscivore");
    } else {
      double share = TaxonTable.shipped().catchShare(Node.PISCIVORE);
      Summary piscivores = found.get("compared_catch_piscivore");
      assertThat(piscivores.mean()).isCloseTo(share * unknown, withinPercentage(6));
      assertThat(piscivores.q975()).isBetween(2 * piscivores.mean(), unknown);
    }
  }

  @Test
  void theStocksMsyPassesTheYieldWithItsOwnTailsProbability() {
    // The upper quartile is the planktivores' potential yield.
    Summary msy = new Summary(300, 450, 550, 627.264, 900, 560);
    CatchSums caught = caught(Node.PLANKTIVORE, 1);
    MsySums sums = MsySums.of(Map.of(CatchGroup.PLANKTIVORE, msy), caught);

    Map<String, Summary> found =
        fixed(false)
            .estimate(2000, List.of(new Sea("a", "", 1000, 100, 0.2, 0, false, caught, sums)));

    assertThat(found.get("p_msy_over_yield_planktivore").mean()).isCloseTo(0.25, within(0.001));
    assertThat(found.get("msy_to_yield_planktivore").q50()).isCloseTo(550 / 627.264, within(0.001));
    assertThat(found.get("p_msy_over_yield_benthos").mean()).isZero();
  }

  @Test
  void theMeansOfIndependentLinksMultiply() {
    assertMeans(
        SHIPPED.estimate(2000, List.of(sea("a", "", 0.1, null))),
        0.7,
        Map.of(
            "production_benthos",
            11_880.0,
            "production_planktivore",
            6272.64,
            "production_piscivore",
            918.0864));
  }

  @Test
  void productionIsNormalAndTheLimitIsPassedWithItsTailsProbability() {
    Map<String, Summary> found =
        fixed(false)
            .estimate(2000, List.of(sea("a", "", 0.1, caught(Node.PLANKTIVORE, 627.264 * 1.1))));

    assertThat(found.get("primary_production").q975()).isCloseTo(119_600, within(60.0));
    assertThat(found.get("primary_production").mean()).isCloseTo(100_000, within(1e-6));
    assertThat(found.get("p_over_limit_planktivore").mean()).isCloseTo(0.8413, within(0.001));
  }

  @Test
  void anEfficiencyHasItsBetaDistributionsQuantiles() {
    // Beta(1, 4), whose quantile at p is 1 - (1 - p)^(1/4).
    WebRow wide = new WebRow("", "benthos", "microplankton", Map.of(Value.CV, Math.sqrt(2.0 / 3)));

    Summary benthos =
        fixed(false, wide).estimate(2000, List.of(sea("a", "", 0, null))).get("production_benthos");

    assertThat(benthos.q25() / 59_400).isCloseTo(1 - Math.pow(0.75, 0.25), within(0.004));
    assertThat(benthos.q975() / 59_400).isCloseTo(1 - Math.pow(0.025, 0.25), within(0.015));
  }

  @Test
  void importsLossesAndSubtractedCatchPassUpTheWeb() {
    WebRow benthos =
        new WebRow("", "benthos", "", Map.of(Value.IMPORT_G_M2, 0.12, Value.LOSS, 0.5));

    assertMeans(
        fixed(true, benthos).estimate(2000, List.of(sea("a", "", 0, caught(Node.BENTHOS, 1000)))),
        1e-9,
        Map.of("production_benthos", 6000.0, "production_benthivore", 720.0));
  }

  @Test
  void aNodeThatIsLeftNothingHasNoRatioButIsOverItsLimit() {
    CatchSums caught = caught(Node.BENTHOS, 1e6);
    caught.add(caught(Node.BENTHIVORE, 1));

    Map<String, Summary> found = fixed(true).estimate(2000, List.of(sea("a", "", 0, caught)));

    assertThat(found).doesNotContainKey("catch_to_production_benthivore");
    assertThat(found.get("p_over_limit_benthivore").mean()).isEqualTo(1);
  }

  @Test
  void inASumOfAreasProductionsErrorsAverageOutAndEfficienciesDoNot() {
    List<Sea> varying = IntStream.range(0, 25).mapToObj(i -> sea("a" + i, "", 0.1, null)).toList();
    List<Sea> steady =
        IntStream.range(0, 25).mapToObj(i -> sea("a" + i, "type" + i, 0, null)).toList();

    assertThat(spread(SHIPPED.estimate(2000, varying).get("primary_production")))
        .isCloseTo(2 * 1.96 * 0.1 / 5, withinPercentage(8));
    assertThat(spread(SHIPPED.estimate(2000, steady).get("production_piscivore")))
        .isCloseTo(
            spread(SHIPPED.estimate(2000, steady.subList(0, 1)).get("production_piscivore")),
            within(1e-9));
  }

  @Test
  void anEcotypesRowsApplyToItAloneAndRatiosOnlyToSeasWithACatch() {
    WebRow rich =
        new WebRow("upwelling", "planktivore", "mesozooplankton", Map.of(Value.EFFICIENCY, 0.288));
    List<Sea> seas =
        List.of(
            sea("a", "upwelling", 0, null),
            sea("b", "polar", 0, caught(Node.PLANKTIVORE, 313.632)));

    assertMeans(
        fixed(false, rich).estimate(2000, seas),
        1e-9,
        Map.of("production_planktivore", 3 * 6272.64, "catch_to_production_planktivore", 0.1));
  }

  @Property(seed = "1", tries = 40)
  void productionIsInProportionToSizeAndNeverNegative(
      @ForAll @DoubleRange(min = 0, max = 1) double share,
      @ForAll @DoubleRange(min = 0, max = 3) double cv,
      @ForAll @DoubleRange(min = 1, max = 1e6) double km2) {
    Map<String, Summary> one =
        SHIPPED.estimate(2000, List.of(new Sea("a", "", 1, 200, share, cv, null)));
    Map<String, Summary> many =
        SHIPPED.estimate(2000, List.of(new Sea("a", "", km2, 200, share, cv, null)));

    assertThat(many.get("primary_production").mean()).isCloseTo(200 * km2, withinPercentage(1e-7));
    assertThat(many.get("production_piscivore").q025())
        .isPositive()
        .isCloseTo(km2 * one.get("production_piscivore").q025(), withinPercentage(1e-7));
  }

  @Test
  void onlyTheSeedChangesTheDraws() {
    List<Sea> seas = List.of(sea("a", "", 0.1, null));
    FoodWebs webs = new FoodWebs(List.of());

    assertThat(new ProductionPotential(webs, 1, 2000, false).estimate(2000, seas))
        .isEqualTo(SHIPPED.estimate(2000, seas))
        .isNotEqualTo(new ProductionPotential(webs, 2, 2000, false).estimate(2000, seas));
  }
}
