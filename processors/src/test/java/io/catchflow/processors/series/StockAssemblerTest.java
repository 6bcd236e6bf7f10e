package io.catchflow.processors.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.models.production.CatchRates;
import io.catchflow.models.stock.Index;
import io.catchflow.processors.assessment.ModelInputs;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.CatchState;
import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.Species;
import io.catchflow.schemas.StockProfile;
import io.catchflow.schemas.Traits;
import io.catchflow.schemas.internal.StockInput;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StockAssemblerTest {
  private final List<Object> records = new ArrayList<>();
  private final List<Species> species = new ArrayList<>();

  private static Landing.Builder landing(int year) {
    return Landing.newBuilder().setStock("a").setYear(year);
  }

  private void report(String reporter, int firstYear, double... tonnes) {
    for (int i = 0; i < tonnes.length; i++) {
      records.add(landing(firstYear + i).setReporter(reporter).setTonnes(tonnes[i]).build());
    }
  }

  private StockInput assemble() {
    return StockAssembler.assemble("a", records, new Catalogue(species));
  }

  private void assertFlagged(String code, Integer... years) {
    assertThat(assemble().getFlags())
        .extracting(Flag::getCode, Flag::getYears)
        .contains(tuple(code, List.of(years)));
  }

  @Test
  void catchIsTheSumOverReportersOfLandingsAndDiscards() {
    report("DK", 2001, 10);
    report("NO", 2001, 5);
    records.add(landing(2001).setType(CatchType.DISCARDED).setTonnes(2.0).build());
    records.add(landing(2001).setReporter("SE").setStatus(RecordStatus.WITHDRAWN).build());

    assertThat(assemble().getLandings())
        .containsExactly(new AnnualCatch(2001, 17.0, 2.0, CatchState.REPORTED, false, null));
    assertThat(assemble().getFlags()).isEmpty();
  }

  @Test
  void aRejectedRowIsFlaggedUntilItsYearHasAFigure() {
    records.add(landing(2001).setTonnes(1.0).setFlags("estimated lost_2001 lost_2002").build());
    assertFlagged("rows_rejected", 2001, 2002);

    report("", 2002, 5);
    assertFlagged("rows_rejected", 2001);

    records.set(0, landing(2001).setTonnes(1.0).setFlags("lost_rows").build());
    assertFlagged("rows_rejected");

    records.set(0, landing(2001).setTonnes(1.0).build());
    assertThat(assemble().getFlags()).isEmpty();
  }

  @Test
  void aStatedTotalIsNotAddedToItsPartsAndAMismatchIsFlagged() {
    report("", 2001, 10);
    records.add(landing(2001).setType(CatchType.DISCARDED).setTonnes(2.0).build());
    records.add(landing(2001).setType(CatchType.TOTAL).setTonnes(13.0).build());

    assertThat(assemble().getLandings().get(0).getTonnes()).isEqualTo(12);
    assertFlagged("total_mismatch", 2001);
  }

  @Test
  void zeroMissingAndConfidentialYearsStayApartAndTheGapIsFilledOnALine() {
    report("", 2001, 9);
    records.add(landing(2002).setStatus(RecordStatus.MISSING).build());
    records.add(landing(2003).setStatus(RecordStatus.CONFIDENTIAL).build());
    report("", 2004, 0);

    assertThat(assemble().getLandings())
        .extracting(AnnualCatch::getTonnes, AnnualCatch::getState)
        .containsExactly(
            tuple(9.0, CatchState.REPORTED),
            tuple(null, CatchState.MISSING),
            tuple(null, CatchState.CONFIDENTIAL),
            tuple(0.0, CatchState.REPORTED));
    assertThat(CatchHistory.series(assemble().getLandings()).tonnes(1)).isEqualTo(6);
    assertFlagged("gaps_filled", 2002, 2003);
  }

  @ParameterizedTest
  @CsvSource({"20,false", "21,true"})
  void theNewestYearIsProvisionalWhileOverAFifthOfRecentCatchIsUnreported(
      double late, boolean provisional) {
    report("prompt", 2001, 100 - late, 100 - late, 100 - late, 70);
    report("late", 2001, late, late, late);

    List<AnnualCatch> years = assemble().getLandings();
    assertThat(years.get(3).getProvisional()).isEqualTo(provisional);
    assertThat(CatchHistory.fitted(years).lastKey()).isEqualTo(provisional ? 2003 : 2004);
  }

  @Test
  void discardsAloneAreNotYetTheReportOfOneWhoLands() {
    report("", 2001, 50, 50);
    records.add(landing(2003).setType(CatchType.DISCARDED).setTonnes(2.0).build());

    assertFlagged("provisional_year", 2003);
  }

  @Test
  void reportersThatDifferOnlyInCaseAreFlagged() {
    report("DK", 2001, 50, 50);
    report("dk", 2002, 50);

    assertFlagged("similar_reporters", 2002);
  }

  @ParameterizedTest
  @CsvSource({
    "RELATIVE,5,6000,index_jump",
    "RELATIVE,5,0,zero_index index_fell_to_zero",
    "RELATIVE,0,5,zero_index",
    "BIOMASS,0.5,0.4,implausible_biomass",
    "BIOMASS,5e5,4e5,implausible_biomass",
    "BIOMASS,500,400,''",
    "BBMSY,0.9,85,implausible_assessment"
  })
  void slipsInASeriesAreFlagged(SeriesKind kind, double first, double second, String codes) {
    report("", 2001, 50, 50);
    Observation.Builder value = Observation.newBuilder().setStock("a").setIndex("i").setKind(kind);
    records.add(value.setYear(2001).setValue(first).build());
    records.add(value.setYear(2002).setValue(second).build());

    assertThat(String.join(" ", assemble().getFlags().stream().map(Flag::getCode).toList()))
        .isEqualTo(codes);
  }

  @Test
  void aZeroIsAReport() {
    report("prompt", 2001, 50, 50);
    report("late", 2001, 50, 0);

    assertThat(assemble().getLandings()).noneMatch(AnnualCatch::getProvisional);
  }

  @Test
  void aHoleInAnEarlierYearIsFittedAndFlagged() {
    report("steady", 2001, 50, 50, 50);
    report("patchy", 2001, 50);
    report("patchy", 2003, 50);

    assertThat(CatchHistory.fitted(assemble().getLandings())).containsEntry(2002, 50.0);
    assertFlagged("incomplete_year", 2002);
  }

  @Test
  void aThousandfoldJumpAndACatchThatStopsAreFlagged() {
    report("", 2001, 12, 11_000, 10_000, 0, 0, 0);

    assertFlagged("thousandfold_jump", 2002);
    assertThat(assemble().getFlags()).extracting(Flag::getCode).contains("catch_stopped");
  }

  @ParameterizedTest
  @CsvSource({"Marine fishes nei,true", "Sebastes spp,true", "Neill's grunt,false"})
  void aLumpedItemIsFlagged(String name, boolean lumped) {
    records.add(StockProfile.newBuilder().setStock("a").setName(name).build());

    assertThat(assemble().getFlags().stream().anyMatch(f -> f.getCode().equals("lumped_item")))
        .isEqualTo(lumped);
  }

  @ParameterizedTest
  @CsvSource({"COD", "gadus morhua"})
  void aProfileWinsOverItsSpeciesWhichIsFoundByCodeOrName(String reference) {
    Traits inherited = Traits.newBuilder().setTmax(20.0).setTmat(4.0).build();
    Traits own = Traits.newBuilder().setTmax(9.0).build();
    species.add(
        Species.newBuilder()
            .setCode("COD")
            .setSpecies("Gadus morhua")
            .setTraits(inherited)
            .build());
    records.add(
        StockProfile.newBuilder().setStock("a").setSpecies(reference).setTraits(own).build());

    assertThat(assemble().getTraits())
        .extracting(Traits::getTmax, Traits::getTmat)
        .containsExactly(9.0, 4.0);
    assertThat(assemble().getSpecies()).isEqualTo("Gadus morhua");
  }

  @Test
  void aNameThatTwoSpeciesShareMatchesNeither() {
    Species.Builder twin =
        Species.newBuilder().setSpecies("Twin").setTraits(Traits.newBuilder().setTmax(5.0).build());
    species.addAll(List.of(twin.setCode("A").build(), twin.setCode("B").build()));
    records.add(landing(2001).setSpecies("Twin").setTonnes(1.0).build());

    assertThat(assemble().getTraits().getTmax()).isNull();
    assertFlagged("ambiguous_species");
  }

  private void state(String index, SeriesKind kind, int firstYear, double... values) {
    for (int i = 0; i < values.length; i++) {
      records.add(
          Observation.newBuilder()
              .setStock("a")
              .setIndex(index)
              .setKind(kind)
              .setYear(firstYear + i)
              .setValue(values[i])
              .build());
    }
  }

  private List<Double> statedRatios() {
    return ModelInputs.stock(assemble()).assessments().stream().map(it -> it.bbmsy()).toList();
  }

  @Test
  void aNewerAssessmentStandsForItsYearsAndAnOlderOneThatAgreesForTheRest() {
    state("WG9", SeriesKind.BBMSY, 2020, 1.3, 1.2, 1.1);
    state("WG10", SeriesKind.BBMSY, 2021, 1.15, 1.0);

    assertThat(statedRatios()).containsExactlyInAnyOrder(1.3, 1.15, 1.0);
    assertThat(assemble().getFlags()).isEmpty();
  }

  @Test
  void anOlderAssessmentThatConflictsIsFlaggedAndNotUsed() {
    state("old", SeriesKind.BBMSY, 2022, 1.4, 1.3, 1.3);
    state("old", SeriesKind.FFMSY, 2022, 0.5);
    state("new", SeriesKind.BBMSY, 2024, 0.6, 0.55);

    assertThat(statedRatios()).containsExactly(0.6, 0.55);
    assertThat(ModelInputs.stock(assemble()).stated()).isEmpty();
    assertFlagged("assessments_conflict", 2024);
  }

  @Test
  void ofTwoAssessmentsThatEndTogetherTheLaterIssuedStands() {
    state("SS3", SeriesKind.BBMSY, 2024, 0.6);
    state("XSA", SeriesKind.BBMSY, 2024, 1.3);
    records.replaceAll(
        it ->
            it instanceof Observation o
                ? Observation.newBuilder(o)
                    .setRevisedAt(
                        Instant.parse(
                            (o.getIndex().equals("SS3") ? 2025 : 2024) + "-06-01T00:00:00Z"))
                    .build()
                : it);

    assertThat(statedRatios()).containsExactly(0.6);
  }

  @Test
  void effortReachesProductionModelsAsACatchRateAndOnlyOnce() {
    report("", 2001, 100, 0, 90);
    state("effort", SeriesKind.EFFORT, 2000, 5, 10, 10, 30, 40);
    state("catch per effort", SeriesKind.RELATIVE, 2001, 10);

    var stock = ModelInputs.stock(assemble());

    assertThat(stock.efforts().get(0).points()).hasSize(5);
    assertThat(CatchRates.inPlaceOfEffort(stock).indices())
        .singleElement()
        .extracting(Index::points)
        .isEqualTo(List.of(new Index.Point(2001, 10, null), new Index.Point(2003, 3, null)));
    assertFlagged("catch_rate_superseded");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.01, 0.1, 1})
  void placeholdersAreFittedAsNoCatchWhereverTheyLie(double token) {
    report("", 2000, token, token, 900, 800, token, 700);

    var fitted = CatchHistory.series(assemble().getLandings());

    assertThat(fitted.firstYear()).isEqualTo(2002);
    assertThat(fitted.tonnes(2)).isZero();
    assertThat(assemble().getFlags())
        .extracting(Flag::getCode)
        .containsExactly("placeholder_catch");
    assertFlagged("placeholder_catch", 2000, 2001, 2004);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0.02, 10", "0.01, 0.01, 8"})
  void onlyARepeatedTokenLeavesAStockTooShortForAStatus(double ninth, double tenth, int fished) {
    report("", 2000, 55, 66, 48, 48, 71, 74, 74, 60, ninth, tenth);

    assertThat(CatchHistory.series(assemble().getLandings()).yearsAboveZero()).isEqualTo(fished);
  }

  @Test
  void aFisheryThatStartsSmallHasNoPlaceholders() {
    report("", 2000, 0.01, 0.4, 0.9, 12, 400);

    assertThat(CatchHistory.series(assemble().getLandings()).firstYear()).isEqualTo(2000);
  }

  @ParameterizedTest
  @CsvSource({"NOR,NOR", "no,NOR", "Norway,NOR", "Atlantis,"})
  void aCountryIsReadByCodeOrNameAndAnUnknownOneIsFlagged(String written, String code) {
    records.add(StockProfile.newBuilder().setStock("a").setCountry(written).build());

    assertThat(ModelInputs.stock(assemble()).country()).isEqualTo(code);
    assertThat(assemble().getFlags()).hasSize(code == null ? 1 : 0);
  }
}
