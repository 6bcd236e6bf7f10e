package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Band;
import io.catchflow.models.satellite.Block;
import io.catchflow.models.satellite.GridAxis;
import io.catchflow.models.satellite.Tile;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.schemas.GridTile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layer of production, chlorophyll or elevation, with the layers that go into its tiles. */
final class Composite {
  /** Finer relief is averaged to about this, in degrees. */
  private static final double FINEST_RELIEF = 1.0 / 60;

  /** Four bands of this many pixels squared fit Kafka's default message size. */
  private static final int LONGEST_SIDE = 240;

  /** The pixels of one tile. */
  record Window(GridAxis latitude, GridAxis longitude) {}

  final Layer lead;

  /** For each other band, its layers and the days that each shares with the lead. */
  private final Map<Band, Map<Layer, Integer>> partners = new EnumMap<>(Band.class);

  /**
   * Finds the lead's partners.
   *
   * @param layers of which none is a revision of another
   */
  Composite(Layer lead, List<Layer> layers) {
    this.lead = lead;
    Set<Band> wanted =
        lead.band() == Band.NPP
            ? Set.of(Band.CHLOROPHYLL, Band.MICRO_SHARE)
            : Set.of(Band.SST, Band.PAR, Band.MICRO_SHARE);
    for (Layer layer : layers) {
      if (wanted.contains(layer.band()) && lead.overlaps(layer)) {
        partners
            .computeIfAbsent(layer.band(), band -> new LinkedHashMap<>())
            .put(layer, lead.sharedDays(layer));
      }
    }
  }

  /** Whether the band's layers cover at least half of the lead's days. */
  boolean has(Band band) {
    int days = partners.getOrDefault(band, Map.of()).values().stream().mapToInt(n -> n).sum();
    return days > 0 && 2 * days >= lead.sharedDays(lead);
  }

  boolean uses(Band band) {
    return partners.containsKey(band);
  }

  Stream<Layer> layers() {
    return Stream.concat(
        Stream.of(lead), partners.values().stream().flatMap(band -> band.keySet().stream()));
  }

  List<Window> windows() {
    return windows(thinned(lead.latitude()), thinned(lead.longitude()));
  }

  /** Tiles that follow the blocks of the census as far as pixels allow, row of blocks by row. */
  static List<Window> windows(GridAxis latitude, GridAxis longitude) {
    List<GridAxis> columns = cut(longitude);
    List<Window> windows = new ArrayList<>();
    for (GridAxis y : cut(latitude)) {
      for (GridAxis x : columns) {
        double west = x.start() - 360 * Math.floor((x.centre(0) + 180) / 360);
        windows.add(new Window(y, new GridAxis(west, x.step(), x.count())));
      }
    }
    return windows;
  }

  private GridAxis thinned(GridAxis axis) {
    int merged = lead.band() == Band.ELEVATION ? (int) (FINEST_RELIEF / axis.step() + 0.01) : 1;
    return merged < 2 || merged > axis.count()
        ? axis
        : new GridAxis(axis.start(), axis.step() * merged, axis.count() / merged);
  }

  private static List<GridAxis> cut(GridAxis axis) {
    List<GridAxis> parts = new ArrayList<>();
    int from = 0;
    for (int i = 1; i <= axis.count(); i++) {
      if (i == axis.count() || i - from == LONGEST_SIDE || block(axis, i) != block(axis, from)) {
        parts.add(axis.part(from, i - from));
        from = i;
      }
    }
    return parts;
  }

  private static int block(GridAxis axis, int pixel) {
    return (int) Math.floor(axis.centre(pixel) / Block.DEGREES + 1e-9);
  }

  GridTile tile(Window window, Sampler sampler) throws Sampler.Unreadable {
    Map<Band, float[]> bands = new EnumMap<>(Band.class);
    bands.put(lead.band(), sampler.sample(lead, window.latitude(), window.longitude()));
    for (Map.Entry<Band, Map<Layer, Integer>> band : partners.entrySet()) {
      bands.put(
          band.getKey(), sampler.mean(band.getValue(), window.latitude(), window.longitude()));
    }
    Tile tile = new Tile(window.latitude(), window.longitude(), bands);
    return Tiles.record(tile, lead.days(), issuedAt());
  }

  /** The pixels that have a value in the lead. */
  BitSet seen(Window window, Sampler sampler) throws Sampler.Unreadable {
    float[] values = sampler.sample(lead, window.latitude(), window.longitude());
    BitSet seen = new BitSet(values.length);
    for (int i = 0; i < values.length; i++) {
      seen.set(i, !Float.isNaN(values[i]));
    }
    return seen;
  }

  /** When the last of its files was made, if all of them say. */
  private @Nullable Instant issuedAt() {
    return layers().anyMatch(layer -> layer.issuedAt() == null)
        ? null
        : layers()
            .map(layer -> Objects.requireNonNull(layer.issuedAt()))
            .max(Comparator.naturalOrder())
            .orElseThrow();
  }
}
