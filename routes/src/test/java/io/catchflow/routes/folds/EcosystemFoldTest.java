package io.catchflow.routes.folds;

import static io.catchflow.routes.folds.FoldDriver.TOPICS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.ecosystem.EcosystemStage;
import io.catchflow.processors.ecosystem.Scope;
import io.catchflow.processors.ecosystem.YearInputs;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Area;
import io.catchflow.schemas.AreaProduction;
import io.catchflow.schemas.Coverage;
import io.catchflow.schemas.EcosystemReason;
import io.catchflow.schemas.EcosystemStatus;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.FoodWebNode;
import io.catchflow.schemas.ShelfPart;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.TaxonPlace;
import io.catchflow.schemas.TaxonRank;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.AreaYearInput;
import io.catchflow.schemas.internal.EcosystemInput;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * The two folds, and the stage behind them. Areas 91 and 92 are made up, and have no shipped
 * figures.
 */
class EcosystemFoldTest {
  private static final EcosystemStage STAGE = new EcosystemStage();

  private static void send(FoldDriver folds, String kind, String area, String fields) {
    byte[] json = ("{'area':'" + area + "'," + fields + "}").replace('\'', '"').getBytes(UTF_8);
    InputKind<?> input =
        InputKinds.all().stream().filter(k -> k.name().equals(kind)).findAny().orElseThrow();
    Cleaner.Accepted accepted =
        (Cleaner.Accepted)
            new Cleaner().clean(input, json, new Cleaner.Origin("test", 0, Instant.EPOCH));
    folds.write(TOPICS.areaFacts(), area, new AreaFact(accepted.fact()));
  }

  private static void describe(FoldDriver folds, String area) {
    send(folds, "areas", area, "'area_km2':1000,'ecotype':'Polar','discard_rate':0.5");
  }

  private static void produce(
      FoldDriver folds, String area, int year, String carbon, int revisedIn) {
    send(
        folds,
        "primary-production",
        area,
        "'year':%s,'carbon_g_m2':'%s','revisedAt':'%s-01-01'".formatted(year, carbon, revisedIn));
  }

  private static AnnualCatch.Builder year(int year, double tonnes) {
    return AnnualCatch.newBuilder().setYear(year).setTonnes(tonnes);
  }

  /** The stock's species is its id's first letter. */
  private static void land(
      FoldDriver folds, String stock, int revision, String area, AnnualCatch.Builder... years) {
    folds.write(
        TOPICS.stockStatus(),
        stock,
        StockStatus.newBuilder()
            .setStock(stock)
            .setRevision(revision)
            .setSpecies(stock.substring(0, 1))
            .setArea(area)
            .setPlace(
                TaxonPlace.newBuilder()
                    .setNode(FoodWebNode.PLANKTIVORE)
                    .setTrophicLevel(3.0)
                    .setRank(TaxonRank.SPECIES)
                    .build())
            .setLandings(Stream.of(years).map(AnnualCatch.Builder::build).toList())
            .build());
  }

  /** What a quiet spell brings out, by key. A key that comes twice fails the test. */
  private static Map<String, EcosystemStatus> results(FoldDriver folds) {
    folds.pass(2);
    folds.pass(2);
    return folds.read(TOPICS.ecosystemInputs()).stream()
        .map(input -> STAGE.assess(input, Instant.EPOCH))
        .collect(
            Collectors.toMap(status -> Scope.of(status).key(status.getYear()), status -> status));
  }

  private static double mean(EcosystemStatus status, String quantity) {
    return status.getQuantities().get(quantity).getMean();
  }

  @Test
  void aChangeUpdatesOnlyItsAreaAndYearAndThatYearsRollUps() {
    try (FoldDriver folds = new FoldDriver()) {
      for (String area : List.of("LME1", "LME2")) {
        describe(folds, area);
        produce(folds, area, 2000, "100", 2010);
        land(folds, "a" + area, 1, area, year(2000, 10), year(2001, 20));
      }
      assertThat(results(folds)).hasSize(8);

      land(folds, "aLME1", 2, "LME1", year(2000, 10), year(2001, 25));
      produce(folds, "LME1", 2000, "999", 2009);
      produce(folds, "LME2", 2000, "100", 2011);

      Map<String, EcosystemStatus> changed = results(folds);
      assertThat(changed)
          .containsOnlyKeys("area/LME1/2001", "ecotype/lme/polar/2001", "world/lme/2001");
      assertThat(changed.values()).extracting(EcosystemStatus::getRevision).containsOnly(2L);
      assertThat(mean(changed.get("world/lme/2001"), "catch")).isEqualTo(90);
    }
  }

  @Test
  void whatIsLackingIsATypedReasonAndTheRestIsWorkedOut() {
    try (FoldDriver folds = new FoldDriver()) {
      describe(folds, "91");
      produce(folds, "91", 1999, "100", 2010);
      land(folds, "a", 1, "91", year(2000, 10));
      land(folds, "b", 1, "92", year(2000, 10));
      produce(folds, "92", 2000, "100", 2010);
      land(folds, "c", 1, null, year(2000, 10));

      Map<String, EcosystemStatus> all = results(folds);

      assertThat(
              Stream.of("91/1999", "91/2000", "92/2000", "unspecified/2000")
                  .map(key -> all.get("area/" + key)))
          .extracting(
              EcosystemStatus::getReason,
              status -> status.getQuantities().containsKey("dominance"),
              status -> status.getQuantities().containsKey("potential_yield_benthos"))
          .containsExactly(
              tuple(EcosystemReason.NO_CATCH, false, true),
              tuple(EcosystemReason.NO_PRODUCTION, true, false),
              tuple(EcosystemReason.NO_SIZE, true, false),
              tuple(EcosystemReason.NO_AREA, true, false));
      assertThat(all).doesNotContainKey("world/other/2000");
    }
  }

  @Test
  void aRollUpKeepsToOneDivisionLeavesOutSubareasAndPoolsTaxa() {
    try (FoldDriver folds = new FoldDriver()) {
      for (String area : List.of("91", "91.4.a", "92", "LME22")) {
        describe(folds, area);
        land(folds, "a" + area, 1, area, year(2000, 20));
      }
      land(folds, "b", 1, "91", year(2000, 30));
      land(folds, "c", 1, "92", year(2000, 30));
      produce(folds, "91", 2000, "100", 2010);
      produce(folds, "LME22", 2000, "100", 2010);

      Map<String, EcosystemStatus> all = results(folds);

      EcosystemStatus world = all.get("world/fao/2000");
      assertThat(world.getCoverage()).isEqualTo(new Coverage(2, 1, 2, 1));
      assertThat(world.getFlags())
          .extracting(Flag::getCode)
          .contains("nested_areas", "partial_coverage");
      assertThat(mean(world, "dominance")).isEqualTo(0.4);
      assertThat(mean(world, "landings_per_km2")).isEqualTo(0.05);
      assertThat(mean(world, "catch_to_production_planktivore"))
          .isEqualTo(mean(all.get("area/91/2000"), "catch_to_production_planktivore"));
      assertThat(mean(all.get("world/lme/2000"), "landings")).isEqualTo(20);
    }
  }

  @Test
  void aWithdrawnTotalAndAStockThatMovesTakeTheirYearBack() {
    try (FoldDriver folds = new FoldDriver()) {
      produce(folds, "LME91", 1999, "100", 2010);
      land(folds, "a", 1, "LME91", year(2000, 10));
      results(folds);

      produce(folds, "LME91", 1999, "withdrawn", 2011);
      land(folds, "a", 2, "91", year(2000, 10));

      Map<String, EcosystemStatus> all = results(folds);
      all.values().removeIf(status -> status.getReason() != EcosystemReason.WITHDRAWN);
      assertThat(all)
          .containsOnlyKeys(
              "area/LME91/1999", "area/LME91/2000", "world/lme/1999", "world/lme/2000");
    }
  }

  @Test
  void recordedDiscardsAndStatedTotalsAreNotRaised() {
    try (FoldDriver folds = new FoldDriver()) {
      describe(folds, "91");
      land(
          folds,
          "a",
          1,
          "91",
          year(2000, 10),
          year(2001, 10).setDiscardedTonnes(1.0),
          year(2002, 10).setUndividedTonnes(8.0));

      Map<String, EcosystemStatus> all = results(folds);

      assertThat(Stream.of(2000, 2001, 2002).map(year -> all.get("area/91/" + year)))
          .extracting(status -> mean(status, "landings"), status -> mean(status, "catch"))
          .containsExactly(tuple(10.0, 20.0), tuple(9.0, 10.0), tuple(10.0, 12.0));
    }
  }

  @Test
  void theNewestYearIsProvisionalWhileALargeStockHasNoFigure() {
    try (FoldDriver folds = new FoldDriver()) {
      land(folds, "a", 1, "91", year(2000, 79), year(2001, 79));
      land(folds, "b", 1, "91", year(2000, 21));
      Map<String, EcosystemStatus> early = results(folds);
      land(folds, "b", 2, "91", year(2000, 21), year(2001, 0));

      assertThat(early.get("area/91/2000").getProvisional()).isFalse();
      assertThat(early.get("world/fao/2001").getProvisional()).isTrue();
      assertThat(results(folds).get("area/91/2001").getProvisional()).isFalse();
    }
  }

  @Test
  void aMeasuredPartYearEntersNoRatioOrRollUpAndAStatedTotalStandsBeforeIt() {
    try (FoldDriver folds = new FoldDriver()) {
      land(folds, "a", 1, "91", year(2000, 10));
      AreaProduction measured =
          new AreaProduction(
              2000, 50.0, 10.0, 0.3, 0.6, true, new ShelfPart(2.0, 80.0, null), List.of());
      folds.write(TOPICS.areaFacts(), "91", new AreaFact(measured));

      Map<String, EcosystemStatus> all = results(folds);
      produce(folds, "91", 2000, "100", 2010);

      EcosystemStatus area = all.get("area/91/2000");
      assertThat(area.getReason()).isEqualTo(EcosystemReason.PART_YEAR);
      assertThat(area.getQuantities()).doesNotContainKey("catch_to_primary_production");
      assertThat(mean(area, "primary_production_microplankton")).isCloseTo(150, within(1e-9));
      assertThat(mean(area, "primary_production_shelf")).isEqualTo(160);
      assertThat(all.get("world/fao/2000").getQuantities()).doesNotContainKey("primary_production");
      assertThat(results(folds).get("area/91/2000").getFlags())
          .extracting(Flag::getCode)
          .contains("measurement_not_used");
    }
  }

  @Test
  void aRecipeWithAReferencePeriodGivesEachAreaItsOwnCv() {
    try (FoldDriver folds = new FoldDriver()) {
      describe(folds, "91");
      List<String> totals = List.of("80", "100", "120", "1000");
      IntStream.range(0, 4).forEach(t -> produce(folds, "91", 2000 + t, totals.get(t), 2010));
      results(folds);

      AreaFact recipe =
          new AreaFact(EcosystemStage.recipe().setReferenceFrom(2000).setReferenceTo(2002).build());
      folds.write(TOPICS.areaFacts(), null, recipe);
      folds.pass(2);
      folds.write(TOPICS.yearFacts(), null, recipe);

      assertThat(
              results(folds)
                  .get("area/91/2003")
                  .getQuantities()
                  .get("primary_production")
                  .getQ975())
          .isCloseTo(1e6 * (1 + 1.96 * 0.2), withinPercentage(0.1));
    }
  }

  @Test
  void aRollUpThatWouldNotFitInARecordIsAReason() {
    Area description = Area.newBuilder().setName("x".repeat(1000)).build();
    List<AreaYearInput> areas =
        IntStream.range(0, 1000)
            .mapToObj(
                i ->
                    AreaYearInput.newBuilder()
                        .setArea("a" + i)
                        .setStocks(1)
                        .setDescription(description)
                        .build())
            .toList();

    EcosystemInput world =
        YearInputs.of(2000, areas, EcosystemStage.recipe().build()).get(Scope.named("world/other"));

    assertThat(STAGE.assess(world, Instant.EPOCH).getReason())
        .isEqualTo(EcosystemReason.TOO_MANY_AREAS);
  }

  @Property(seed = "1", tries = 8)
  void theOrderOfArrivalChangesNothing(@ForAll long seed) {
    List<Consumer<FoldDriver>> steps = new ArrayList<>();
    for (String area : List.of("LME1", "LME2", "LME3")) {
      steps.add(folds -> describe(folds, area));
      steps.add(folds -> produce(folds, area, 2000, "100.1", 2010));
      steps.add(folds -> produce(folds, area, 2000, "200.3", 2011));
      IntStream.rangeClosed(1, 4)
          .forEach(i -> steps.add(folds -> land(folds, i + area, 1, area, year(2000, 0.1 * i))));
    }
    List<Map<String, EcosystemStatus>> outcomes = new ArrayList<>();
    for (int run = 0; run < 2; run++) {
      try (FoldDriver folds = new FoldDriver()) {
        steps.forEach(step -> step.accept(folds));
        outcomes.add(results(folds));
      }
      Collections.shuffle(steps, new Random(seed));
    }

    assertThat(outcomes.get(1)).hasSize(5).isEqualTo(outcomes.get(0));
  }
}
