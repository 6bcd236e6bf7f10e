package io.catchflow.readers.grids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.satellite.Band;
import io.catchflow.models.satellite.Days;
import io.catchflow.models.satellite.GridAxis;
import io.catchflow.models.satellite.Tile;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.schemas.GridTile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixtures were written by ncgen from the CDL files beside them. */
class GridsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/io/catchflow/readers/grids");
  private static final float NONE = Float.NaN;

  @TempDir Path folder;

  static SpatialFiles read(GridOptions options, Path... files) throws IOException {
    List<SpatialFiles.Source> sources =
        Stream.of(files).map(file -> new SpatialFiles.Source(file, true)).toList();
    return SpatialFiles.read(sources, options, null, ReadOptions.DEFAULT::text);
  }

  static SpatialFiles read(Path... files) throws IOException {
    return read(new GridOptions(List.of(), null), files);
  }

  private static Path fixture(String name) {
    return FIXTURES.resolve(name + ".nc");
  }

  private static List<GridTile> tiles(SpatialFiles files) throws IOException {
    List<GridTile> tiles = new ArrayList<>();
    assertThat(files.rejections()).isEmpty();
    assertThat(files.grids().forEachTile(tiles::add)).isEmpty();
    return tiles;
  }

  /** A copy of a NetCDF-3 fixture with one text in its header changed for another as long. */
  private Path altered(String name, String text, String other) throws IOException {
    String bytes = Files.readString(fixture(name), StandardCharsets.ISO_8859_1);
    return Files.writeString(
        folder.resolve(name + ".nc"), bytes.replace(text, other), StandardCharsets.ISO_8859_1);
  }

  private static float[] whole(Layer layer) throws Exception {
    try (Sampler sampler = new Sampler()) {
      return sampler.sample(layer, layer.latitude(), layer.longitude());
    }
  }

  private static void assertValues(float[] actual, float... expected) {
    assertThat(actual).usingComparatorWithPrecision(1e-4f).containsExactly(expected);
  }

  @Test
  void aLongitudeFarOutOfRangeIsNotWrappedIntoIt() throws IOException {
    Path file = altered("coarse", stored(180.125), stored(180.125 + 360_000));

    assertThat(read(file).rejections())
        .singleElement()
        .satisfies(it -> assertThat(it.getReason()).contains("360180.12, which is not in degrees"));
  }

  private static String stored(double number) {
    byte[] bytes = ByteBuffer.allocate(Double.BYTES).putDouble(number).array();
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  @Test
  void aGridTooFineToReadAtOnceIsReadInHalvesOrRefused() throws Exception {
    Layer layer =
        Layers.of(fixture("coarse"), new GridOptions(List.of(), null), notice -> {}).get(1);

    try (Sampler rowByRow = new Sampler(1);
        Sampler noRoom = new Sampler(0)) {
      assertValues(rowByRow.sample(layer, layer.latitude(), layer.longitude()), 29, 10, 10, 12);
      assertThatThrownBy(() -> noRoom.sample(layer, layer.latitude(), layer.longitude()))
          .hasMessageContaining("coarsen it first");
    }
  }

  @Test
  void aMappedProductJoinsCoarserAndShorterTemperaturesFromAnotherFile() throws IOException {
    List<GridTile> tiles = tiles(read(fixture("mapped"), fixture("coarse")));

    assertThat(tiles).hasSize(1);
    assertThat(tiles.get(0).getStart()).isEqualTo("2020-02-01");
    assertThat(tiles.get(0).getEnd()).isEqualTo("2020-02-29");
    Tile tile = Tiles.pixels(tiles.get(0));
    assertThat(tile.latitude()).isEqualTo(new GridAxis(10, 1.0 / 24, 4));
    assertThat(tile.longitude()).isEqualTo(new GridAxis(-180, 1.0 / 24, 4));
    assertValues(
        tile.bands().get(Band.CHLOROPHYLL),
        1,
        2,
        3,
        4,
        5,
        NONE,
        7,
        8,
        9,
        10,
        11,
        12,
        13,
        14,
        15,
        NONE);
    assertValues(Arrays.copyOf(tile.bands().get(Band.PAR), 5), 40, NONE, NONE, 85.5f, 65.5f);
    // Nine days at 0 and twenty at 29 make 20.
    assertValues(
        tile.bands().get(Band.SST), 20, 20, 10, 10, 20, 20, 10, 10, 10, 10, 12, 12, 10, 10, 12, 12);
  }

  @Test
  void aServedSubsetIsUnpackedStepByStep() throws Exception {
    List<Layer> layers =
        Layers.of(fixture("served"), new GridOptions(List.of(), null), notice -> {});

    assertThat(layers)
        .extracting(Layer::band)
        .containsExactly(Band.CHLOROPHYLL, Band.CHLOROPHYLL, Band.SST, Band.SST, Band.ELEVATION);
    assertThat(layers.get(1).days()).isEqualTo(Days.of(YearMonth.of(2021, 2)));
    assertValues(whole(layers.get(0)), NONE, 0.2f, 20, NONE, NONE, 3);
    assertValues(whole(layers.get(2)), 1, 2, 3, 4, 5, NONE);
    assertValues(whole(layers.get(3)), 20, 20, 20, 20, 20, NONE);
    assertValues(whole(layers.get(4)), -10, -200, -4000, -5000, -6000, 5);
  }

  @Test
  void tilesEndAtTheAntimeridianAndSayThatTheyHaveNoPar() throws IOException {
    SpatialFiles files = read(fixture("served"));

    assertThat(tiles(files))
        .extracting(GridTile::getWest, GridTile::getColumns)
        .containsOnly(tuple(179.0, 1), tuple(-180.0, 2));
    assertThat(files.notices()).anyMatch(notice -> notice.contains("a clear sky is assumed"));
    assertThat(files.notices()).anyMatch(notice -> notice.contains("No GeoJSON is given"));
  }

  @Test
  void aStepCutFromALongerFileDoesNotPassForThatFilesCoverage() throws IOException {
    Path unstated = altered("excerpt", "2021-01-16", "2011-01-16");
    unstated =
        Files.writeString(
            unstated,
            Files.readString(unstated, StandardCharsets.ISO_8859_1).replace("P1M", "n/a"),
            StandardCharsets.ISO_8859_1);

    assertThat(tiles(read(fixture("excerpt"))).get(0).getEnd()).isEqualTo("2021-03-31");
    assertThat(read(unstated).rejections().get(0).getReason()).contains("give --grid-period");
    assertThat(tiles(read(new GridOptions(List.of(), "day"), unstated)).get(0).getEnd())
        .isEqualTo("2021-03-16");
  }

  @Test
  void finerPixelsAreAveraged() throws Exception {
    Layer chlorophyll =
        Layers.of(fixture("mapped"), new GridOptions(List.of(), null), notice -> {}).get(0);

    try (Sampler sampler = new Sampler()) {
      assertValues(
          sampler.sample(
              chlorophyll, new GridAxis(10, 1.0 / 12, 2), new GridAxis(180, 1.0 / 12, 2)),
          8f / 3,
          5.5f,
          11.5f,
          38f / 3);
    }
  }

  @Test
  void aUserNamesAVariableAndItsUnitAndHearsOfAFlagWithoutUse() throws IOException {
    GridOptions options =
        new GridOptions(List.of("sst=unwritten", "npp=par:g C m-2 d-1", "par=light"), "month");

    List<GridTile> tiles = tiles(read(options, fixture("mapped")));

    assertThat(Tiles.pixels(tiles.get(0)).bands().get(Band.NPP)[0]).isCloseTo(40_000, within(0.1f));
    assertThat(Tiles.pixels(tiles.get(1)).bands().get(Band.SST)).containsOnly(NONE);
    assertThat(tiles.get(0).getRevisedAt()).isEqualTo("2022-05-06T07:08:09Z");
    assertThat(options.unused()).containsExactly("--variable par=light");
  }

  @Test
  void chlorophyllWithoutTemperatureAndTilesOutsideEveryAreaAreNamed() throws IOException {
    SpatialFiles files =
        read(fixture("mapped"), fixture("served"), Path.of("../examples/areas.geojson"));

    assertThat(files.grids().unmatched())
        .singleElement()
        .satisfies(file -> assertThat(file.getReason()).contains("no SST", "2020-02-01"));
    assertThat(files.notices())
        .contains(
            fixture("served") + ": 8 of 8 tiles fall in none of the areas given",
            "Area '27' is under none of the grids given");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          served | mg/m3  | mg/m2  | is in 'mg/m2', which cannot be turned into mg m-3
          served | kelvin | degr_C | cannot be turned into degrees C
          served | kelvin | deg__C | has values such as 293.15
          served | since  | after  | has 2 steps of 'time', which is no time axis
          served | CDF    | <ht    | perhaps a server's error
          coarse | sst    | abc    | none of its grids [t_bounds, abc] is known
          coarse | latit  | north  | has no axes of latitude and longitude
          """)
  void aBadFileIsRejectedWithItsNameAndTheCause(
      String name, String text, String other, String words) throws IOException {
    Path file = altered(name, text, other);

    assertThat(read(file).rejections())
        .singleElement()
        .satisfies(
            rejection -> {
              assertThat(rejection.getSource()).isEqualTo(file.toString());
              assertThat(rejection.getReason()).contains(words);
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"served", "coarse", "mapped"})
  void aFileThatIsCutShortAnywhereIsRejected(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(fixture(name));
    for (int length = 5; length < bytes.length - 4; length += bytes.length / 13) {
      SpatialFiles files =
          read(Files.write(folder.resolve("cut.nc"), Arrays.copyOf(bytes, length)));

      assertThat(files.rejections()).as("cut at %s", length).hasSize(1);
    }
  }
}
