package io.catchflow.readers.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.StockAssessment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssessmentFilesTest {
  private static final String HEADER =
      "stock,year,source,class,bbmsy,bbmsy_low,bbmsy_high,ffmsy,ffmsy_low,tier\n";

  @TempDir Path folder;

  private Read text(String content) throws IOException {
    return Read.of(ReadOptions.DEFAULT, Files.writeString(folder.resolve("in.csv"), content));
  }

  /** Each assessment's stock, year and source, then its other cells that have a value. */
  private static List<String> assessments(Read read) {
    return read.all(StockAssessment.class).stream()
        .map(Cells::of)
        .map(
            cells ->
                InputKinds.ASSESSMENTS.columns().stream()
                    .filter(name -> !List.of("status", "revisedAt").contains(name))
                    .filter(name -> !cells.get(name).isEmpty())
                    .map(
                        name ->
                            List.of("stock", "year", "source").contains(name)
                                ? cells.get(name)
                                : name + "=" + cells.get(name))
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  @Test
  void aClassIsReadByItsNameInAnyCaseOrByFaosLetter() throws IOException {
    Read read =
        text(
            """
            Stock,Year,Source,Class,B/Bmsy,Tier
            a,2021,WG,O,0.8,Tier 1
            b,2021,WG,Maximally Sustainably Fished,0.8,2
            c,2021,WG,maximally_sustainably_fished,,
            d,2021,WG,u,,3.0
            """);

    assertThat(read.problems()).isEmpty();
    assertThat(assessments(read))
        .containsExactly(
            "a 2021 WG class=overfished bbmsy=0.8 tier=1",
            "b 2021 WG class=maximally_sustainably_fished bbmsy=0.8 tier=2",
            "c 2021 WG class=maximally_sustainably_fished",
            "d 2021 WG class=underfished tier=3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,2021,WG,O,0.81,,,,,      | CONFLICT      | contradicts the bbmsy of 0.81
          a,2021,WG,M,1.3,,,,,       | CONFLICT      | contradicts the bbmsy of 1.3
          a,2021,WG,U,1.1,,,,,       | CONFLICT      | contradicts the bbmsy of 1.1
          a,2021,WG,,1,1.1,2,,,      | BAD_VALUE     | bounds are out of order
          a,2021,WG,,1,0.5,0.9,,,    | BAD_VALUE     | bounds are out of order
          a,2021,WG,,,,,1,1.5,       | BAD_VALUE     | bounds are out of order
          a,2021,WG,O,,0.2,0.7,,,    | MISSING_FIELD | bbmsy is needed beside its bounds
          a,2021,WG,O,,,,,,4         | BAD_VALUE     | is not one of FAO
          a,2021,WG,depleted,,,,,,   | BAD_VALUE     | is not overfished
          a,2021,WG,,0,,,,,          | BAD_VALUE     | is not above zero
          a,2021,WG,,,,,,,1          | MISSING_FIELD | class, bbmsy or ffmsy is needed
          a,2021,,O,,,,,,            | MISSING_FIELD | source is needed
          """)
  void aBadAssessmentIsRejectedWithItsLineAndCauseAndTheRestStand(
      String line, RejectionCause cause, String reason) throws IOException {
    Read read = text(HEADER + "good,2021,WG,M,,,,,,\n" + line + "\n");

    assertThat(read.files().rejections())
        .extracting(Rejection::getLine, Rejection::getCause)
        .containsExactly(tuple(3L, cause));
    assertThat(read.problems().get(0)).contains(reason);
    assertThat(read.all(StockAssessment.class)).hasSize(1);
  }

  @Test
  void aTableWithoutASourceIsNoAssessmentAndCatchWithOneIsStillCatch() throws IOException {
    Files.writeString(folder.resolve("classes.csv"), "stock,year,class,tier\na,2021,O,1\n");
    Files.writeString(folder.resolve("truth.csv"), "stock,year,bbmsy\na,2021,0.5\n");
    Files.writeString(folder.resolve("x.csv"), "stock,year,tonnes,source,class\na,2021,5,log,U\n");

    Read read = Read.of(ReadOptions.DEFAULT, folder);

    assertThat(read.all(StockAssessment.class)).isEmpty();
    assertThat(read.landings()).containsExactly("a 2021 5");
  }

  @Test
  void aListWithNamesBesideItsStocksIsStillAList() throws IOException {
    assertThat(
            text("list,stock,name,group\nsdg,cod,Cod,north\nsdg,hake,Hake,\n").all(ListEntry.class))
        .extracting(ListEntry::getList, ListEntry::getStock, ListEntry::getGroup)
        .containsExactly(tuple("sdg", "cod", "north"), tuple("sdg", "hake", ""));
  }

  @Test
  void aListedStockThatNothingElseNamesGetsANoticeWithTheNearestId() throws IOException {
    Path list = Files.writeString(folder.resolve("l.csv"), "list,stock\nsdg,Cod-Nrth\nsdg,hake\n");
    Files.writeString(
        folder.resolve("c.csv"),
        "stock,year,tonnes\ncod-east,2020,1\ncod-north,2020,1\nhake,2020,1\n");

    assertThat(Read.of(ReadOptions.DEFAULT, folder).files().warnings())
        .containsExactly(
            "the list 'sdg' has the stock 'Cod-Nrth', which no other file names; the nearest id is"
                + " 'cod-north'");
    assertThat(Read.of(ReadOptions.DEFAULT, list).files().warnings()).isEmpty();
  }

  @Test
  void inIcesGraphsOnlyABmsyGivesABiomassRatioAndBtriggerNever() throws IOException {
    Read read = Read.fixtures("ices-graphs.csv");

    assertThat(read.problems()).isEmpty();
    assertThat(assessments(read))
        .containsExactly(
            "cod.27.x 2021 ICES 2022 ffmsy=1 ffmsy_low=0.8 ffmsy_high=1.6",
            "cod.27.x 2021 ICES 2023 ffmsy=1.6 ffmsy_low=1.2 ffmsy_high=2",
            "meg.27.y 2022 ICES 2023 bbmsy=1.3 bbmsy_low=0.9 bbmsy_high=1.8"
                + " ffmsy=0.6 ffmsy_low=0.4 ffmsy_high=0.9",
            "ghl.21.w 2022 ICES 2023 bbmsy=0.75");
    assertThat(read.series())
        .containsExactly(
            "cod.27.x biomass 2021 800", "cod.27.x biomass 2022 750", "pra.27.z relative 2022 1.4");
    assertThat(read.said()).contains("MSY Btrigger is not Bmsy", "not the basis of advice");
  }

  @Test
  void inIcesGraphsCatchIsTheNewestAssessmentsAndCountsOnce() throws IOException {
    Read read = Read.fixtures("ices-graphs.csv");

    assertThat(read.landings())
        .containsExactly(
            "cod.27.x 2021 20 discarded",
            "cod.27.x 2021 300",
            "cod.27.x 2022 295 total",
            "ghl.21.w 2022 400",
            "meg.27.y 2022 50",
            "pra.27.z 2022 70");
    assertThat(read.all(Landing.class)).extracting(Landing::getArea).containsOnly("27", "21");
  }

  @Test
  void stockSmartsSeriesAreReadInTheirOwnUnitsFromTheNewestAssessment() throws IOException {
    Read read = Read.fixtures("stock-smart-series.csv");

    assertThat(read.problems()).isEmpty();
    assertThat(read.landings())
        .containsExactly(
            "Scup - South 2018 907.18474",
            "Tilefish - North 2018 500",
            "Tilefish - North 2019 450");
    assertThat(read.series())
        .containsExactly(
            "Scup - South relative 2018 14.5",
            "Scup - South relative 2019 15.25",
            "Tilefish - North biomass 2018 9000",
            "Tilefish - North biomass 2019 9100");
    assertThat(assessments(read))
        .containsExactly(
            "Scup - South 2018 NOAA 2021-07 bbmsy=0.7 ffmsy=1.1",
            "Scup - South 2019 NOAA 2021-07 bbmsy=0.9");
    assertThat(read.said()).contains("catch in 'Number of fish' is not read");
  }

  @Test
  void stockSmartsSummariesGiveEachRatioItsOwnYearAndNeverNoaasLimits() throws IOException {
    Read read = Read.fixtures("stock-smart-summary.csv");

    assertThat(assessments(read))
        .containsExactly(
            "Tilefish - North 2018 NOAA 2020-06 ffmsy=0.75 msy=2500 bmsy=10000",
            "Tilefish - North 2019 NOAA 2020-06 bbmsy=0.9 msy=2500 bmsy=10000",
            "Scup - South 2020 NOAA 2021-07 bbmsy=0.7 ffmsy=1.1");
    assertThat(read.said()).contains("rows: 4 (2 used, 2 skipped, 0 rejected)");
  }
}
