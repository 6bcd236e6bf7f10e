package io.catchflow.readers.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Species;
import io.catchflow.schemas.StockProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishersLayoutsTest {
  @TempDir Path folder;

  private Read text(String content) throws IOException {
    return Read.of(ReadOptions.DEFAULT, Files.writeString(folder.resolve("in.csv"), content));
  }

  @Test
  void fishStatJKeepsZeroMissingAndConfidentialApartAndLeavesOutCountsAndTotals()
      throws IOException {
    Read read = Read.fixtures("fishstatj.csv");

    assertThat(read.landings())
        .containsExactly(
            "ALB-34 2001 CIV missing",
            "ALB-34 2001 Other nei 10",
            "ALB-34 2002 CIV 1200.5 estimated",
            "ALB-34 2002 Other nei 0",
            "ALB-34 2003 CIV 0 negligible",
            "ALB-34 2003 Other nei confidential");
    assertThat(read.said())
        .contains(
            "rows: 6 (2 used, 4 skipped, 0 rejected)",
            "1 skipped as counts of animals",
            "2 skipped as a total");
    assertThat(read.all(Species.class))
        .extracting(Species::getCode, Species::getName)
        .containsExactly(tuple("ALB", "Albacore"));
  }

  @Test
  void olderFishStatJHasItsFlagsInTheCells() throws IOException {
    assertThat(Read.fixtures("fishstatj-old.csv").landings())
        .containsExactly(
            "VET-87 1990 Peru 1230 estimated",
            "VET-87 1991 Peru 0 negligible",
            "VET-87 1992 Peru 0",
            "VET-87 1993 Peru missing");
  }

  @Test
  void withoutAUnitColumnWhalesAreStillNotTonnesAndFarmedFishAreNotCatch() throws IOException {
    Read read =
        text(
            """
            ASFIS species (Name),Detailed production source (Name),[2001],S
            Fin whale,Capture production,9,
            Whale shark,Capture production,4,
            Whale shark,Aquaculture production (marine),100,
            """);

    assertThat(read.landings()).containsExactly("Whale shark 2001 4");
  }

  @Test
  void flagsThatWereMovedFromTheirYearsAreRefused() throws IOException {
    assertThat(text("ASFIS species (Name),S,[2001]\nCod,...,0\n").problems())
        .singleElement()
        .asString()
        .contains("does not follow its year");
  }

  @Test
  void anUnknownFlagCostsOnlyItsOwnFigure() throws IOException {
    Read read = text("ASFIS species (Name),[2001],S,[2002],S\nCod,5,?,6,\n");

    assertThat(read.landings()).containsExactly("Cod 2002 6 lost_2001");
    assertThat(read.problems())
        .singleElement()
        .asString()
        .contains("2: '5 ?' in '2001'", "the rest of the line was used");
  }

  @Test
  void faosCaptureTableIsReadWithItsStatusAndWithoutIndividuals() throws IOException {
    assertThat(Read.fixtures("fao-capture.csv").landings())
        .containsExactly(
            "NAN-34 2001 024 1500.25",
            "NAN-34 2001 504 7 estimated",
            "NAN-34 2002 024 confidential",
            "NAN-34 2002 504 missing",
            "NAN-34 2003 024 0 negligible");
    assertThat(
            text("COUNTRY,FISHING_AREA,SPECIES,YEAR,UNIT,QUANTITY,SYMBOL\n24,4,FCP,1999,t,3,F\n")
                .landings())
        .containsExactly("FCP-04 1999 024 3 estimated");
  }

  @Test
  void icesAreasCountOnceWhicheverLevelsAreThere() throws IOException {
    Read read = Read.fixtures("ices.csv");

    assertThat(read.landings())
        .containsExactly(
            "HAD-27 2001 DK 30",
            "HAD-27 2001 NO 8",
            "HAD-27 2002 DK 25 partly_confidential",
            "HAD-27 2002 NO 7",
            "HAD-27 2003 DK 1100.5",
            "HAD-27 2003 NO 6");
    assertThat(read.said()).contains("subareas add up to more, and that were used all the same: 1");
  }

  @Test
  void anExtractOfOneSubareaIsNotTakenForTheWholeArea() throws IOException {
    Read read = text("Country,Species,Area,2001\nDK,COD,27.4.a,1\nDK,COD,27.4.b,2\n");

    assertThat(read.landings()).containsExactly("COD-27.4 2001 DK 3");
    assertThat(read.all(Landing.class).get(0).getArea()).isEqualTo("27");
  }

  @Test
  void anyChoiceOfLevelsFromATreeOfAreasGivesTheSumOfItsLeaves() throws IOException {
    Random random = new Random(6);
    for (int round = 0; round < 30; round++) {
      List<String> rows = new ArrayList<>();
      int total = grow("27", 3, random, rows);
      Collections.shuffle(rows, random);

      assertThat(
              text("Species,Area,Units,Country,2001\n" + String.join("", rows)).all(Landing.class))
          .extracting(Landing::getTonnes)
          .containsExactly((double) total);
    }
  }

  private static int grow(String area, int depth, Random random, List<String> rows) {
    int children = depth == 0 ? 0 : random.nextInt(4);
    int tonnes = children == 0 ? random.nextInt(100) : 0;
    for (int i = 0; i < children; i++) {
      tonnes += grow(area + "." + List.of("1", "10", "a").get(i), depth - 1, random, rows);
    }
    if (children == 0 || random.nextBoolean()) {
      rows.add("COD,%s,TLW,DK,%s\n".formatted(area, tonnes));
    }
    return tonnes;
  }

  @Test
  void eurostatsUnionsGroupsAndSubareasAreNotAdded() throws IOException {
    assertThat(Read.fixtures("eurostat.tsv").landings())
        .containsExactly(
            "PIL-37 2001 ES 1200.5 estimated",
            "PIL-37 2001 TR 0 negligible",
            "PIL-37 2002 ES confidential",
            "PIL-37 2002 TR 8 preliminary",
            "PIL-37 2003 ES missing",
            "PIL-37 2003 TR 9 estimated preliminary");
  }

  @Test
  void oneUnionStandsInForMembersThatAreAbsent() throws IOException {
    assertThat(Read.fixtures("eurostat-sdmx.csv").landings())
        .containsExactly(
            "HKE-27.8 2001 EU27_2020 42.5 preliminary", "HKE-27.8 2001 NO confidential");
  }

  @Test
  void noaasPoundsAreSummedOverStates() throws IOException {
    assertThat(Read.fixtures("noaa.csv").landings())
        .containsExactly(
            "Lutjanus campechanus-US 2001 0.90718474",
            "Lutjanus campechanus-US 2002 453.59237 partly_confidential",
            "Sciaenidae-US 2001 confidential",
            "Unnamed species nei-US 2001 0.045359237");
  }

  @Test
  void theSeaAroundUsIsSummedOverSectorsWithDiscardsApart() throws IOException {
    Read read = Read.fixtures("sea-around-us.csv");

    assertThat(read.landings())
        .containsExactly(
            "Gadus morhua-LME22 2001 Denmark 2001",
            "Gadus morhua-LME22 2001 Denmark 30.25 discarded");
    assertThat(read.all(Species.class).get(0).getTraits().getFunctionalGroup())
        .isEqualTo("Large benthopelagics (>=90 cm)");
  }

  @Test
  void cmsysIdFileGivesPriorsYearsAndTheKindOfIndex() throws IOException {
    Read read = Read.fixtures("cmsy_catch.csv", "cmsy_id.csv");

    assertThat(read.landings())
        .containsExactly("dab 2001 7", "eel 2001 3", "sole 2001 1100.5", "sole 2002 120");
    assertThat(read.series()).containsExactly("dab relative 2001 0.5", "sole biomass 2001 4000");
    assertThat(read.all(StockProfile.class))
        .extracting(
            StockProfile::getSpecies,
            profile -> profile.getTraits().getResilience(),
            StockProfile::getPriors)
        .containsExactly(
            tuple(
                "Solea solea",
                "medium",
                Map.of(
                    "r_min",
                    0.3,
                    "r_max",
                    0.7,
                    "start_min",
                    0.2,
                    "start_max",
                    0.6,
                    "mid_year",
                    2002.0,
                    "mid_min",
                    0.1,
                    "mid_max",
                    0.5,
                    "final_min",
                    0.05,
                    "final_max",
                    0.4)),
            tuple("Limanda limanda", "very low", Map.of()),
            tuple("Anguilla anguilla", "low", Map.of()));
    assertThat(read.said()).contains("corrected for the ID file's e.creep", "1 skipped as outside");
  }

  @Test
  void sofiasEffortIsEffortAndItsPriorsAreWindows() throws IOException {
    Read read = Read.fixtures("sofia_priors.csv", "sofia_effort.csv", "sofia_catch.csv");

    assertThat(read.landings())
        .containsExactly(
            "Lobatus gigas 2002 30",
            "Lobatus gigas 2003 60",
            "Panulirus argus 2001 1200.5",
            "Panulirus argus 2002 missing",
            "Panulirus argus 2003 100");
    assertThat(read.series())
        .containsExactly(
            "Lobatus gigas effort 2001 5",
            "Lobatus gigas effort 2002 0",
            "Lobatus gigas effort 2003 20",
            "Panulirus argus effort 2001 100",
            "Panulirus argus effort 2002 100",
            "Panulirus argus effort 2003 400");
    assertThat(read.all(StockProfile.class))
        .extracting(StockProfile::getStock, StockProfile::getPriors)
        .containsExactly(
            tuple(
                "Panulirus argus",
                Map.of("start_min", 0.72, "start_max", 1.0, "final_min", 0.001, "final_max", 0.88)),
            tuple("Lobatus gigas", Map.of("start_min", 0.4, "start_max", 0.6)));
  }

  @Test
  void effortAloneIsNeverTakenForCatch() throws IOException {
    Read read = Read.fixtures("sofia_effort.csv");

    assertThat(read.landings()).isEmpty();
    assertThat(read.series()).hasSize(3).allMatch(it -> it.startsWith("Lobatus gigas effort"));
    assertThat(read.problems())
        .isNotEmpty()
        .allMatch(it -> it.contains("effort for All needs the table of catch"));
  }

  @Test
  void effortCreepLowersACatchRateForEachYearSinceItsFirstInTheWindow() throws IOException {
    Files.writeString(
        folder.resolve("id.csv"),
        "Stock,StartYear,btype,e.creep\ncod,2001,CPUE,10\nhake,2001,biomass,10\n");
    Files.writeString(
        folder.resolve("catch.csv"),
        "Stock,yr,ct,bt\n"
            + "cod,2005,5,200\n"
            + "cod,2000,5,200\n"
            + "cod,2001,5,NA\n"
            + "cod,2002,5,200\n"
            + "hake,2001,5,70\n"
            + "hake,2002,5,70\n");

    assertThat(Read.of(ReadOptions.DEFAULT, folder).series())
        .containsExactlyInAnyOrder(
            "cod relative 2002 200",
            "cod relative 2005 145.8",
            "hake biomass 2001 70",
            "hake biomass 2002 70");
  }

  @Test
  void eachSetOfFilesInAFolderKeepsToItself() throws IOException {
    Files.writeString(folder.resolve("a_catch.csv"), "year,cod\n2001,10\n");
    Files.writeString(folder.resolve("b_catch.csv"), "year,hake\n2001,10\n");
    Files.writeString(folder.resolve("b_effort.csv"), "year,All\n2001,4\n");

    assertThat(Read.of(ReadOptions.DEFAULT, folder).series()).containsExactly("hake effort 2001 4");
  }

  @Test
  void theAsfisListIsReadInBothEditions() throws IOException {
    List<Species> old =
        text("ISSCAAP,TAXOCODE,3A_CODE,Scientific_name,English_name,Family,Order\n"
                + "32,1,INF,Gadus fictus,Invented cod,Gadidae,GADIFORMES\n")
            .all(Species.class);

    assertThat(Read.fixtures("asfis.csv").all(Species.class)).hasSize(2).startsWith(old.get(0));
    assertThat(old)
        .extracting(
            Species::getCode,
            Species::getName,
            s -> s.getTraits().getOrder(),
            s -> s.getTraits().getIsscaap())
        .containsExactly(tuple("INF", "Invented cod", "Gadiformes", 32));
  }

  @Test
  void twoPublishersFiguresForOneStockAreNotAddedInSilence() throws IOException {
    Path other =
        Files.writeString(folder.resolve("fao.csv"), "species,area,year,tonnes\nHAD,27,2001,38\n");

    assertThat(Read.of(ReadOptions.DEFAULT, Read.fixture("ices.csv"), other).said())
        .contains("fao.csv: its figures are added to those in");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fishstatj.csv",
        "fishstatj-old.csv",
        "fao-capture.csv",
        "ices.csv",
        "eurostat.tsv",
        "eurostat-sdmx.csv",
        "noaa.csv",
        "sea-around-us.csv",
        "cmsy_catch.csv",
        "cmsy_id.csv",
        "sofia_catch.csv",
        "asfis.csv"
      })
  void everyRowIsUsedOrSkipped(String name) throws IOException {
    Account account = Read.fixtures(name).files().accounts().get(0);

    assertThat(account.used() + account.skipped())
        .isEqualTo(Files.readAllLines(Read.fixture(name)).size() - 1);
  }
}
