package io.catchflow.readers.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.processors.assessment.FitRequest;
import io.catchflow.processors.assessment.Headline;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.processors.assessment.Recipes;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.processors.series.Snapshot;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.SeriesPoint;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StockSeries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From files of invented landings and series to the status record. */
class PastAssessmentTest {
  private static final String SERIES = "stock,index,kind,year,value,revisedAt\n";
  private static final StatusModel OTHER =
      StatusModel.parse(StatusModel.shipped().text().replaceFirst("(?m)^base = .*", "base = -2"));

  @TempDir Path folder;

  private StockInput input(String... seriesFiles) throws IOException {
    String landings =
        IntStream.range(0, 25)
            .mapToObj(t -> "cod," + (1996 + t) + "," + (900 + t % 3 * 150))
            .collect(Collectors.joining("\n"));
    List<Path> files =
        new ArrayList<>(
            List.of(
                Files.writeString(
                    folder.resolve("landings.csv"), "stock,year,tonnes\n" + landings)));
    for (String rows : seriesFiles) {
      files.add(Files.writeString(folder.resolve(files.size() + ".csv"), SERIES + rows));
    }
    InputFiles read = InputFiles.read(files, ReadOptions.DEFAULT);
    assertThat(read.rejections()).isEmpty();
    return Snapshot.of(read.tables(), Instant.parse("2024-01-01T00:00:00Z")).get("cod");
  }

  private static Recipe recipe(StatusModel model, String... methods) {
    return Recipes.of(
        Stream.of(methods).map(name -> StatusMethods.named(name).orElseThrow()).toList(),
        1,
        ClassLimits.FAO,
        Map.of(),
        model);
  }

  private static StockStatus status(StockInput input, Recipe recipe, StatusModel held) {
    var series =
        new StockSeries(
            "cod", 1L, input, "", recipe, Instant.EPOCH, false, List.of(), null, false, List.of());
    return Headline.choose(
        series,
        new MethodStages((result, time) -> {}, held).estimate(new FitRequest(series)),
        Instant.EPOCH);
  }

  private static StockStatus status(StockInput input, String... methods) {
    return status(input, recipe(StatusModel.shipped(), methods), StatusModel.shipped());
  }

  @Test
  void startsTheHeadlineFromTheAssessmentAndConsultsNoOtherMethod() throws IOException {
    StockStatus status = status(input("cod,wg,bbmsy,2020,0.3,"), "ensemble", "cmsy");

    assertThat(status.getEvidence()).isEqualTo(Evidence.PAST_ASSESSMENT);
    assertThat(status.getBbmsy().getQ50()).isCloseTo(0.3, within(1e-12));
    assertThat(status.getDetail()).startsWith("B/Bmsy was assessed at 0.30 for 2020.");
    assertThat(status.getEstimates().get(0).getMembers()).isEmpty();
  }

  @Test
  void keepsTheLatestRevisionInAnyOrderAndForgetsAWithdrawnOne() throws IOException {
    String first = "cod,wg,bbmsy,2018,0.3,2021-01-01";
    String second = "cod,wg,bbmsy,2018,0.9,2022-01-01";

    assertThat(input(second, first).getSeries())
        .extracting(SeriesPoint::getValue)
        .containsExactly(0.9);
    assertThat(input(first, second)).isEqualTo(input(second, first));
    assertThat(input("cod,wg,bbmsy,2018,withdrawn,", second)).isEqualTo(input());
  }

  @Test
  void showsASurveyAndSaysThatACatchOnlyHeadlinePassesItOver() throws IOException {
    StockStatus status =
        status(input("cod,trawl,relative,2019,7,\ncod,ssb,biomass,2018,5000,"), "cmsy");

    assertThat(status.getSeries())
        .extracting(SeriesPoint::getIndex)
        .containsExactly("trawl", "ssb");
    assertThat(status.getFlags())
        .extracting(Flag::getCode, Flag::getYears)
        .contains(tuple("series_not_used", List.of()));
    assertThat(status.getEvidence()).isEqualTo(Evidence.CATCH_ONLY);
    assertThat(status.getBbmsy()).isEqualTo(status(input(), "cmsy").getBbmsy());
  }

  @Test
  void flagsAHeadlineThatPassesOverAnAssessment() throws IOException {
    StockStatus status = status(input("cod,wg,bbmsy,2020,0.3,"), "cmsy");

    assertThat(status.getEvidence()).isEqualTo(Evidence.CATCH_ONLY);
    assertThat(status.getFlags()).extracting(Flag::getCode).contains("assessment_not_used");
  }

  @Test
  void fitsWithTheModelThatTheRecipeNamesOrNotAtAll() throws IOException {
    StockInput input = input();
    Recipe shipped = recipe(StatusModel.shipped(), "ensemble", "cmsy");
    Recipe other = recipe(OTHER, "ensemble", "cmsy");

    StockStatus lacking = status(input, other, StatusModel.shipped());

    assertThat(Fingerprints.of(other)).isNotEqualTo(Fingerprints.of(shipped));
    assertThat(status(input, other, OTHER).getBbmsy().getQ50()).isLessThan(0.4);
    assertThat(status(input, shipped, OTHER).getBbmsy())
        .isEqualTo(status(input, "ensemble").getBbmsy());
    assertThat(lacking.getMethod()).isEqualTo("cmsy");
    assertThat(lacking.getEstimates().get(0).getDetail()).contains(OTHER.hash(), "--model");
  }
}
