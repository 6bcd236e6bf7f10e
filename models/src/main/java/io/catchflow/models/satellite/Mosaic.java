package io.catchflow.models.satellite;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A block on days that share their tiles. Each cell has the first value that any tile gives it. */
@SuppressWarnings("EnumOrdinal") // Zones index primitive arrays.
final class Mosaic {
  /** A milligram on a square metre is a kilogram on a square kilometre. */
  private static final double TONNES_PER_MG_M2_KM2 = 1e-3;

  private static final int ZONES = Zone.values().length;

  private final Days days;
  private final Mesh mesh;
  private final Rates cells;
  private final boolean[] underTile;
  private final byte[] zones;
  private final int[] darkDays;

  Mosaic(
      Block block, Days days, List<Tile> tiles, List<Tile> relief, Vgpm vgpm, SizeClasses sizes) {
    this.days = days;
    mesh = Mesh.of(block, Stream.concat(tiles.stream(), relief.stream()).toList());
    cells = new Rates(mesh.cells());
    underTile = new boolean[mesh.cells()];
    zones = new byte[mesh.cells()];
    List<Daylight> suns = days.suns();
    tiles.forEach(tile -> lay(tile, Rates.of(tile, suns, vgpm, sizes)));
    relief.forEach(this::sound);
    darkDays = new int[mesh.rows()];
    Arrays.setAll(darkDays, row -> darkDays(mesh.latitude(row), suns));
  }

  private static int darkDays(double latitude, List<Daylight> suns) {
    return Math.abs(latitude) < Mesh.POLAR_NIGHT_FROM
        ? 0
        : (int) suns.stream().filter(sun -> sun.hours(latitude) == 0).count();
  }

  private void lay(Tile tile, Rates pixels) {
    mesh.forEachCellUnder(
        tile,
        (cell, pixel) -> {
          underTile[cell] = true;
          if (Float.isNaN(cells.carbon[cell])) {
            cells.carbon[cell] = pixels.carbon[pixel];
            cells.microShare[cell] = pixels.microShare[pixel];
            cells.sources[cell] = pixels.sources[pixel];
          }
        });
  }

  private void sound(Tile tile) {
    float[] elevation = tile.bands().get(Band.ELEVATION);
    if (elevation != null) {
      mesh.forEachCellUnder(
          tile,
          (cell, pixel) -> {
            if (zones[cell] == Zone.UNKNOWN.ordinal() && !Float.isNaN(elevation[pixel])) {
              zones[cell] = (byte) Zone.at(elevation[pixel]).ordinal();
            }
          });
    }
  }

  MonthCount count(Outline outline) {
    double[] inside = outline.cover(mesh);
    double[] km2 = new double[ZONES];
    double[] seen = new double[ZONES];
    double[] dark = new double[ZONES];
    double[] carbon = new double[ZONES];
    double[] sized = new double[ZONES];
    double[] micro = new double[ZONES];
    int sources = 0;
    boolean reached = false;
    for (int cell = 0; cell < inside.length; cell++) {
      if (inside[cell] == 0) {
        continue;
      }
      int zone = zones[cell];
      reached |= underTile[cell];
      km2[zone] += inside[cell];
      if (Float.isNaN(cells.carbon[cell])) {
        dark[zone] += inside[cell] * darkDays[cell / mesh.columns()];
        continue;
      }
      double daily = inside[cell] * cells.carbon[cell];
      seen[zone] += inside[cell];
      carbon[zone] += daily;
      sources |= cells.sources[cell];
      if (!Float.isNaN(cells.microShare[cell])) {
        sized[zone] += daily;
        micro[zone] += daily * cells.microShare[cell];
      }
    }
    int count = reached ? days.count() : 0;
    double tonnes = count * TONNES_PER_MG_M2_KM2;
    List<Tally> tallies =
        IntStream.range(0, ZONES)
            .mapToObj(
                z ->
                    new Tally(
                        km2[z],
                        seen[z] * count,
                        count == 0 ? 0 : dark[z],
                        carbon[z] * tonnes,
                        sized[z] * tonnes,
                        micro[z] * tonnes))
            .toList();
    int bits = (int) ((1L << count) - 1) << (days.first().getDayOfMonth() - 1);
    return new MonthCount(bits, tallies, sources(sources));
  }

  private static Set<Source> sources(int bits) {
    Set<Source> sources = EnumSet.allOf(Source.class);
    sources.removeIf(source -> (bits & source.bit()) == 0);
    return sources;
  }
}
