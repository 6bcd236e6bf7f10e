package io.catchflow.readers.grids;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.satellite.Band;
import io.catchflow.processors.refusal.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The periods of composites, and grids that are left without values. */
class CompositesTest {
  private static final Path FIXTURES = Path.of("src/test/resources/io/catchflow/readers/grids");
  private static final Path OUTAGE = FIXTURES.resolve("outage.nc");

  @TempDir Path folder;

  private static List<String> days(Path file, @Nullable String flag) throws BadInput {
    return Layers.of(file, new GridOptions(List.of(), flag), notice -> {}).stream()
        .map(layer -> String.valueOf(layer.days()))
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "a.nc, L3m, month, , 2020-08-01 to 2020-08-31",
    "a.nc, L3m, other, , 2020-08-01 to 2020-08-31",
    "a.nc, xxx, month, , 2020-08-01 to 2020-08-31",
    "a.nc, xxx, other, , 2020-08-01 to 2020-08-15",
    "A20202092020216.L3m_8D.nc, xxx, other, , 2020-07-27 to 2020-08-03",
    "a.nc, xxx, other, month, 2020-08-01 to 2020-08-31",
    "a.nc, L3m, month, year, 2020-01-01 to 2020-12-31",
    "a.nc, L3m, month, 2020-08-03/2020-08-09, 2020-08-03 to 2020-08-09"
  })
  void theFlagGoesBeforeTheNominalPeriodAndThatBeforeTheCoverage(
      String name, String level, String range, @Nullable String flag, String days)
      throws IOException, BadInput {
    String bytes =
        Files.readString(OUTAGE, ISO_8859_1).replace("L3m", level).replace("month", range);

    assertThat(days(Files.writeString(folder.resolve(name), bytes, ISO_8859_1), flag))
        .containsExactly(days);
  }

  @Test
  void millisecondsUnderAJulianCalendarAreOrdinaryDays() throws BadInput {
    assertThat(days(FIXTURES.resolve("stamped.nc"), null))
        .containsExactly("2020-06-01 to 2020-06-01", "2020-06-02 to 2020-06-02");
  }

  @Test
  void aFlagThatWouldMakeTwoStepsOneIsRefused() {
    assertThatThrownBy(() -> days(FIXTURES.resolve("stamped.nc"), "month"))
        .hasMessageContaining("closer together than --grid-period");
  }

  @Test
  void limitsThatWouldRemoveEveryValueAreReadAsPhysicalOrMentioned() throws IOException {
    SpatialFiles files = GridsTest.read(OUTAGE);

    assertThat(files.grids().summaries(failure -> {}))
        .filteredOn(summary -> summary.layer().band() == Band.SST)
        .singleElement()
        .satisfies(
            sst -> {
              assertThat(sst.values().getCount()).isEqualTo(4);
              assertThat(sst.values().getAverage()).isCloseTo(15, within(1e-4));
            });
    assertThat(String.join("\n", files.notices()))
        .contains(
            "valid limits of 'sst' are read in its physical units",
            "'par' has no pixel with a value")
        .doesNotContain("'npp' has no pixel");
  }

  @Test
  void anAreaUnderNothingButHolesIsNamed() throws IOException {
    String box =
        "{'type':'Feature','properties':{'area':'%s'},'geometry':{'type':'Polygon','coordinates':[[[%2$s.1,0.1],[%2$s.9,0.1],[%2$s.9,1.9],[%2$s.1,1.9],[%2$s.1,0.1]]]}}"
            .replace('\'', '"');
    Path seen = Files.writeString(folder.resolve("west.geojson"), box.formatted("west", 0));
    Path unseen = Files.writeString(folder.resolve("east.geojson"), box.formatted("east", 1));

    assertThat(GridsTest.read(OUTAGE, seen, unseen).notices())
        .filteredOn(notice -> notice.startsWith("Area"))
        .singleElement()
        .asString()
        .startsWith("Area 'east' has no pixel");
  }
}
