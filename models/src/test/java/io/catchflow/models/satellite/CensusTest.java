package io.catchflow.models.satellite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.satellite.BlockCensus.Scene;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CensusTest {
  private static final Days JUNE = Days.of(YearMonth.of(2021, 6));
  private static final Days YEAR = new Days(LocalDate.of(2021, 1, 1), LocalDate.of(2021, 12, 31));
  private static final double RADIUS_KM = 6371.0072;
  private static final float NONE = Float.NaN;

  private static double[] ring(double west, double east, double south, double north) {
    return new double[] {west, south, east, south, east, north, west, north, west, south};
  }

  private static Outline box(double west, double east, double south, double north) {
    return new Outline(List.of(ring(west, east, south, north)));
  }

  private static double km2(double degreesWide, double south, double north) {
    double sines = Math.sin(Math.toRadians(north)) - Math.sin(Math.toRadians(south));
    return RADIUS_KM * RADIUS_KM * Math.toRadians(degreesWide) * sines;
  }

  /** One row of pixels of a degree, eastwards from the equator at Greenwich. */
  private static Tile row(Map<Band, float[]> bands) {
    return new Tile(
        new GridAxis(0, 1, 1), new GridAxis(0, 1, bands.values().iterator().next().length), bands);
  }

  private static Scene rates(Days days, float... rates) {
    return new Scene(days, () -> row(Map.of(Band.NPP, rates)));
  }

  private static Optional<YearCensus.Total> total(
      Outline area, List<Tile> relief, Scene... scenes) {
    YearCensus year = new YearCensus(Year.of(2021));
    BlockCensus census = new BlockCensus(Vgpm.EPPLEY, SizeClasses.HIRATA);
    for (Block block : Block.under(area)) {
      List<Scene> here =
          Stream.of(scenes)
              .filter(
                  s ->
                      Block.under(s.tile().get().latitude(), s.tile().get().longitude())
                          .contains(block))
              .toList();
      for (YearMonth month : YEAR.months()) {
        year.add(
            month.getMonthValue(), census.count(block, month, here, relief, List.of(area)).get(0));
      }
    }
    return year.total(area.km2());
  }

  private static YearCensus.Total total(Outline area, Scene... scenes) {
    return total(area, List.of(), scenes).orElseThrow();
  }

  private static void assertTonnes(YearCensus.Production sea, double mgPerM2OverPixels) {
    assertThat(sea.carbonTonnes())
        .isCloseTo(km2(1, 0, 1) * mgPerM2OverPixels / 1000, withinPercentage(1e-4));
  }

  @Property(seed = "2", tries = 40)
  void aUniformFieldOverABoxGivesTheClosedFormOnAnyGrid(@ForAll long seed) {
    Random random = new Random(seed);
    double west =
        random.nextBoolean() ? 165 + 14 * random.nextDouble() : -170 + 300 * random.nextDouble();
    double east = west + 1 + 20 * random.nextDouble();
    double south = -80 + 140 * random.nextDouble();
    double north = south + 1 + 15 * random.nextDouble();
    Outline area =
        east <= 180
            ? box(west, east, south, north)
            : new Outline(
                List.of(ring(west, 180, south, north), ring(-180, east - 360, south, north)));
    double step = 0.7 + random.nextDouble();
    float[] field = new float[40 * 40];
    Arrays.fill(field, 500);
    Tile tile =
        new Tile(
            new GridAxis(south - random.nextDouble(), step, 40),
            new GridAxis(west - random.nextDouble() + (west < 0 ? 360 : 0), step, 40),
            Map.of(Band.NPP, field));

    YearCensus.Total total = total(area, new Scene(YEAR, () -> tile));

    assertThat(total.sea().carbonTonnes())
        .isCloseTo(km2(east - west, south, north) * 0.5 * 365, withinPercentage(1e-6));
    assertThat(total.seenShare()).isCloseTo(1, within(1e-9));
    assertThat(total.daysCovered()).isEqualTo(365);
  }

  @Test
  void aSlantedSideCutsCellsExactlyAndAHoleIsLeftOut() {
    double[] triangle = {0, 0, 10, 0, 0, 10, 0, 0};
    double[] hole = {1, 1, 1, 2, 2, 2, 2, 1, 1, 1};
    double[] edges = {0, 1.5, 2.5, 7.5, 10};
    // The integral of (10 degrees - latitude) cos(latitude).
    double exact = RADIUS_KM * RADIUS_KM * (1 - Math.cos(Math.toRadians(10))) - km2(1, 1, 2);

    double[] cells = new Outline(List.of(triangle, hole)).cover(new Mesh(edges, edges));

    assertThat(Arrays.stream(cells).sum()).isCloseTo(exact, withinPercentage(1e-8));
    assertThat(cells[0]).isCloseTo(km2(1.5, 0, 1.5) - km2(0.5, 1, 1.5), withinPercentage(1e-8));
    assertThat(cells[15]).isZero();
  }

  @Test
  void whereTilesOverlapEachPlaceAndDayCountsOnceFromTheFirstThatSawIt() {
    Days tenDays = new Days(LocalDate.of(2021, 6, 26), LocalDate.of(2021, 7, 5));

    YearCensus.Total total =
        total(box(0, 2, 0, 1), rates(tenDays, 700, NONE), rates(JUNE, 100, 200));

    // In July the second pixel is a hole, and takes the rate of the first.
    assertTonnes(total.sea(), 25 * 100 + 10 * 700 + 30 * 200 + 5 * 700);
    assertThat(total.daysCovered()).isEqualTo(35);
    assertThat(total.seenShare()).isCloseTo(65.0 / 730, within(1e-12));
  }

  @Test
  void aHoleTakesTheRateOfItsDepthZoneAndLandIsNotFilled() {
    Tile relief = row(Map.of(Band.ELEVATION, new float[] {20, -10, -300, -301, -4000}));

    YearCensus.Total total =
        total(box(0, 5, 0, 1), List.of(relief), rates(JUNE, NONE, 900, NONE, NONE, 100))
            .orElseThrow();

    assertTonnes(total.shelf(), 30 * 2 * 900);
    assertTonnes(total.sea(), 30 * 2 * (900 + 100));
    assertThat(total.sea().km2()).isCloseTo(km2(4, 0, 1), withinPercentage(1e-8));
    assertThat(total.shelf().km2()).isCloseTo(km2(2, 0, 1), withinPercentage(1e-8));
  }

  @Test
  void aMonthOfCloudTakesItsNeighboursRatesAndWhatIsBeyondTheGridTheMonths() {
    YearCensus.Total total =
        total(
            box(0, 12, 0, 1),
            rates(Days.of(YearMonth.of(2021, 5)), 100),
            rates(JUNE, NONE),
            rates(Days.of(YearMonth.of(2021, 7)), 300));

    assertTonnes(total.sea(), 12 * (31 * 100 + 30 * 200 + 31 * 300));
    assertThat(total(box(0, 1, 0, 1), List.of(), rates(JUNE, NONE))).isEmpty();
  }

  @Test
  void polarNightProducesNothing() {
    Function<Float, Tile> arctic =
        rate ->
            new Tile(
                new GridAxis(80, 1, 1),
                new GridAxis(0, 1, 1),
                Map.of(Band.NPP, new float[] {rate}));

    YearCensus.Total total =
        total(
            box(0, 1, 80, 81),
            new Scene(JUNE, () -> arctic.apply(1000f)),
            new Scene(Days.of(YearMonth.of(2021, 12)), () -> arctic.apply(NONE)));

    assertThat(total.sea().carbonTonnes()).isCloseTo(30 * km2(1, 80, 81), withinPercentage(1e-8));
  }

  @Test
  void productionIsModelledDayByDayWithAClearSkyWhereParIsAbsent() {
    Tile tile =
        row(
            Map.of(
                Band.CHLOROPHYLL, new float[] {1, 1},
                Band.SST, new float[] {20, 20},
                Band.PAR, new float[] {30, NONE},
                Band.MICRO_SHARE, new float[] {0.5f, NONE}));
    double measured = 0;
    double clear = 0;
    for (int day = 152; day <= 181; day++) {
      Daylight sun = Daylight.on(day);
      measured += Vgpm.EPPLEY.production(1, 20, 30, sun.hours(0.5));
      clear += Vgpm.EPPLEY.production(1, 20, sun.clearSkyPar(0.5), sun.hours(0.5));
    }

    YearCensus.Total first = total(box(0, 1, 0, 1), new Scene(JUNE, () -> tile));
    YearCensus.Total second = total(box(1, 2, 0, 1), new Scene(JUNE, () -> tile));

    assertTonnes(first.sea(), measured);
    assertThat(first.sea().microShare().orElseThrow()).isCloseTo(0.411, within(1e-6));
    assertThat(first.sources()).containsOnly(Source.VGPM, Source.GIVEN_SIZES);
    assertTonnes(second.sea(), clear);
    assertThat(second.sea().microShare().orElseThrow()).isCloseTo(0.822 * 0.41598, within(1e-5));
    assertThat(second.sources())
        .containsOnly(Source.VGPM, Source.CLEAR_SKY_PAR, Source.MODELLED_SIZES);
  }
}
