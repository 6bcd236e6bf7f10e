package io.catchflow.processors.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.ecosystem.ReferenceArea;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Area;
import io.catchflow.schemas.AreaProduction;
import io.catchflow.schemas.EcosystemReason;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.EcosystemStatus;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.PrimaryProduction;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.Traits;
import io.catchflow.schemas.internal.AreaYearInput;
import io.catchflow.schemas.internal.StockCatches;
import io.catchflow.schemas.internal.StockInput;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** From an area's records to its status. The catches are made up. */
class EcosystemStageTest {
  private static final EcosystemStage STAGE = new EcosystemStage();
  private static final EcosystemRecipe RECIPE = EcosystemStage.recipe().build();

  private static StockStatus.Builder status(
      String name, Integer isscaap, double tonnes, int... years) {
    Traits traits = Traits.newBuilder().setIsscaap(isscaap).build();
    return StockStatus.newBuilder()
        .setStock(name)
        .setPlace(
            StockPlaces.of(StockInput.newBuilder().setSpecies(name).setTraits(traits).build()))
        .setLandings(
            IntStream.of(years)
                .mapToObj(year -> AnnualCatch.newBuilder().setYear(year).setTonnes(tonnes).build())
                .toList());
  }

  private static StockCatches stock(String name, Integer isscaap, double tonnes) {
    return StockPlaces.catches(status(name, isscaap, tonnes, 2019, 2020).build());
  }

  private static StockCatches withMsy(StockStatus.Builder status, double msy) {
    Quantiles spread = new Quantiles(0.5 * msy, 0.8 * msy, msy, 1.25 * msy, 2 * msy, msy);
    return StockPlaces.catches(status.setMsy(spread).build());
  }

  private static Area.Builder size(double km2) {
    return Area.newBuilder().setAreaKm2(km2);
  }

  private static PrimaryProduction total(double carbonGM2) {
    return PrimaryProduction.newBuilder().setYear(2020).setCarbonGM2(carbonGM2).build();
  }

  private static AreaYearInput input(int year, String area, Object... records) {
    return AreaYears.of(area, List.of(records), RECIPE).get(year);
  }

  private static EcosystemStatus ofScope(int year, String scope, AreaYearInput... areas) {
    return STAGE.assess(
        YearInputs.of(year, List.of(areas), RECIPE).get(Scope.named(scope)), Instant.EPOCH);
  }

  private static EcosystemStatus assess(int year, String area, Object... records) {
    return ofScope(year, "area/" + area, input(year, area, records));
  }

  private static double median(EcosystemStatus status, String quantity) {
    return status.getQuantities().get(quantity).getQ50();
  }

  private static double mean(EcosystemStatus status, String quantity) {
    return status.getQuantities().get(quantity).getMean();
  }

  private static double spread(EcosystemStatus status) {
    Quantiles carbon = status.getQuantities().get("primary_production");
    return (carbon.getQ975() - carbon.getQ025()) / carbon.getMean();
  }

  private static List<String> flags(EcosystemStatus status) {
    return status.getFlags().stream().map(Flag::getCode).toList();
  }

  @Test
  void demersalCatchOfTwiceTheYieldIsOverTheLimitWithoutATrophicLevel() {
    EcosystemStatus sea =
        assess(
            2020,
            "34",
            size(50_000).build(),
            total(200),
            stock("Merluccius merluccius", 32, 100_000),
            stock("Sparus aurata", 33, 100_000),
            stock("Sardina pilchardus", 35, 1000));

    assertThat(median(sea, "compared_catch_benthivore_piscivore")).isCloseTo(217_391, within(1.0));
    assertThat(mean(sea, "potential_yield_fish")).isCloseTo(115_000, withinPercentage(3));
    assertThat(median(sea, "p_over_limit_benthivore_piscivore")).isEqualTo(1);
    assertThat(flags(sea)).contains("likely_over_limit").doesNotContain("typical_production");
  }

  @Test
  void catchOfUnknownSpeciesHasNoRatioByNodeButStillPassesTheWholeYield() {
    EcosystemStatus sea =
        assess(
            2020,
            "34",
            size(50_000).build(),
            total(200),
            stock("XXX", null, 300_000),
            stock("a", 35, 1000));

    assertThat(sea.getReason()).isEqualTo(EcosystemReason.NO_NODE);
    assertThat(sea.getDetail()).contains("over 99%", "ASFIS");
    assertThat(sea.getQuantities()).doesNotContainKey("p_over_limit_benthivore_piscivore");
    assertThat(flags(sea)).contains("likely_over_limit", "unassigned_catch");
  }

  @Test
  void anEcosystemNeedsOnlyItsCatchAndAMeanIsLessSureThanAMeasuredYear() {
    StockCatches herring = stock("Clupea harengus", 35, 1000);

    EcosystemStatus typical = assess(2019, "LME22", herring, total(100));
    EcosystemStatus measured = assess(2020, "LME22", herring, total(100));

    assertThat(List.of(typical.getName(), typical.getEcotype()))
        .containsExactly("North Sea", "temperate");
    assertThat(median(typical, "limit_exploitation_rate")).isCloseTo(0.28, within(1e-9));
    assertThat(flags(typical)).contains("typical_production", "unlike_own_production");
    assertThat(flags(measured)).doesNotContain("typical_production", "assumed_micro_share");
    assertThat(mean(measured, "primary_production")).isCloseTo(100 * 694_000, within(1.0));
    assertThat(assess(2020, "LME22", herring).getQuantities()).isEqualTo(typical.getQuantities());
    assertThat(spread(typical)).isGreaterThan(1.2 * spread(measured));
  }

  @Test
  void eachFigureThatIsSentOrMeasuredWinsAndTheRestStayShipped() {
    Area own = size(1000).setName("Mine").setMicroShare(0.5).build();
    AreaProduction grid =
        AreaProduction.newBuilder().setYear(2020).setCarbonGM2(7.0).setAreaKm2(10.0).build();
    StockCatches herring = stock("a", 35, 1);

    EcosystemStatus sea = assess(2019, "LME22", own, herring, grid);

    assertThat(List.of(sea.getName(), sea.getEcotype())).containsExactly("Mine", "temperate");
    assertThat(mean(sea, "primary_production_microplankton"))
        .isCloseTo(0.5 * 1000 * median(sea, "carbon_g_m2"), within(1e-3));
    assertThat(mean(assess(2020, "LME22", own, herring, grid), "primary_production"))
        .isCloseTo(70, within(1e-9));
  }

  @Test
  void anFaoAreaProducesWhatItsEcosystemsDoAndLeavesOceanicTunasOut() {
    Object[] stocks = {
      stock("Thunnus albacares", 36, 920), stock("Sarda sarda", 36, 92), size(14_076_000).build()
    };

    EcosystemStatus area = assess(2020, "34", stocks);

    double canary = mean(assess(2020, "LME27", stocks[0]), "primary_production");
    double guinea = mean(assess(2020, "LME28", stocks[0]), "primary_production");
    assertThat(mean(area, "primary_production")).isCloseTo(canary + guinea, withinPercentage(0.3));
    assertThat(median(area, "compared_catch_piscivore")).isCloseTo(100, within(1e-9));
    assertThat(median(area, "catch_piscivore")).isCloseTo(1100, within(1e-9));
    assertThat(median(area, "oceanic_catch_left_out")).isCloseTo(1000, within(1e-9));
    assertThat(median(area, "landings_per_km2")).isEqualTo(1012.0 / 14_076_000);
    assertThat(area.getFlags())
        .anyMatch(
            flag ->
                flag.getMessage().contains("(Canary Current, Guinea Current), which cover 22%"));
  }

  @Test
  void aTotalForAWholeFaoAreaFeedsItsTunasToo() {
    EcosystemStatus area = assess(2020, "34", stock("Thunnus albacares", 36, 920), total(100));

    assertThat(mean(area, "primary_production")).isCloseTo(100 * 14_076_000.0, within(1.0));
    assertThat(median(area, "compared_catch_piscivore")).isCloseTo(1000, within(1e-9));
    assertThat(flags(area)).contains("assumed_micro_share").doesNotContain("shelf_ecosystems_only");
  }

  @Test
  void anFaoAreaWithoutEcosystemsSaysWhatToSend() {
    EcosystemStatus area = assess(2020, "48", stock("Euphausia superba", 46, 1));

    assertThat(area.getReason()).isEqualTo(EcosystemReason.NO_PRODUCTION);
    assertThat(area.getDetail()).contains("none of the large marine ecosystems", "carbon_g_m2");
  }

  @Test
  void eachOfTheFiftyFiveEcosystemsLiesInOneOfFifteenOfTheNineteenAreas() {
    List<ReferenceArea> fao =
        IntStream.range(1, 100).boxed().flatMap(id -> ReferenceArea.of("" + id).stream()).toList();
    List<ReferenceArea> covered = fao.stream().filter(area -> area.typical() != null).toList();

    assertThat(List.of(fao.size(), covered.size())).containsExactly(19, 15);
    assertThat(covered.stream().flatMap(area -> area.typical().ecosystems().stream()))
        .hasSize(55)
        .doesNotHaveDuplicates()
        .allMatch(id -> ReferenceArea.of(id).isPresent());
  }

  @Test
  void theLatestYearSumsTheMsyOfStocksStillFishedAndFlagsASumOverTheYield() {
    Object[] records = {
      size(50_000).build(),
      withMsy(status("Sardina pilchardus", 35, 30, 2019, 2020), 1000),
      withMsy(status("Merluccius merluccius", 32, 10, 2019, 2020), 300_000),
      withMsy(status("Gadus morhua", 32, 10, 2016), 20_000),
      withMsy(status("Gadus macrocephalus", 32, 10, 2015), 4e6),
      withMsy(status("Thunnus albacares", 36, 10, 2020), 5e6),
      stock("Clupea harengus", 35, 50)
    };

    EcosystemStatus sea = assess(2020, "34", records);

    assertThat(median(sea, "stocks_msy_fish")).isEqualTo(321_000);
    assertThat(sea.getQuantities().get("stocks_msy_planktivore").getQ975()).isEqualTo(2000);
    assertThat(median(sea, "share_with_msy")).isEqualTo(0.5);
    assertThat(median(sea, "p_msy_over_yield_planktivore")).isZero();
    assertThat(flags(sea)).contains("msy_over_yield").doesNotContain("likely_over_limit");
    assertThat(assess(2019, "34", records).getQuantities()).doesNotContainKey("stocks_msy_all");
  }

  @Test
  void aRollUpSumsMsyOnlyIfEachOfItsAreasHasSome() {
    StockCatches fitted = withMsy(status("a", 35, 1, 2020), 10);
    AreaYearInput[] areas = {input(2020, "27", fitted), input(2020, "34", fitted)};

    assertThat(median(ofScope(2020, "world/fao", areas), "stocks_msy_fish")).isEqualTo(20);
    areas[1] = input(2020, "34", stock("a", 35, 1));
    assertThat(ofScope(2020, "world/fao", areas).getQuantities())
        .doesNotContainKeys("stocks_msy_fish", "msy_to_yield_fish");
  }
}
