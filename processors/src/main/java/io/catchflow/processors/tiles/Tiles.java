package io.catchflow.processors.tiles;

import io.catchflow.models.satellite.Band;
import io.catchflow.models.satellite.Days;
import io.catchflow.models.satellite.GridAxis;
import io.catchflow.models.satellite.Tile;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.GridTile;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.Wire;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns tiles into their records and back. */
public final class Tiles {
  public static final Wire<GridTile> WIRE = Wire.of(GridTile.class);

  /** About ten metres. */
  private static final double FINEST_STEP = 1e-4;

  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2300;
  private static final int LONGEST_DAYS = 370;

  private Tiles() {}

  /** A band's name in records, flags and messages. */
  public static String name(Band band) {
    return Cells.text(band);
  }

  /**
   * A tile's record.
   *
   * @param days null for elevation
   */
  public static GridTile record(Tile tile, @Nullable Days days, @Nullable Instant revisedAt) {
    Map<Band, ByteBuffer> bands = new EnumMap<>(Band.class);
    tile.bands().forEach((band, values) -> bands.put(band, bytes(values)));
    return new GridTile(
        days == null ? null : days.first(),
        days == null ? null : days.last(),
        tile.latitude().start(),
        tile.longitude().start(),
        tile.latitude().step(),
        tile.longitude().step(),
        tile.latitude().count(),
        tile.longitude().count(),
        bands.get(Band.NPP),
        bands.get(Band.CHLOROPHYLL),
        bands.get(Band.SST),
        bands.get(Band.PAR),
        bands.get(Band.MICRO_SHARE),
        bands.get(Band.ELEVATION),
        RecordStatus.REPORTED,
        revisedAt);
  }

  static ByteBuffer bytes(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
    bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
    return bytes;
  }

  /** The pixels of a record that has passed {@link #check}, with impossible values as missing. */
  public static Tile pixels(GridTile record) {
    Map<Band, float[]> bands = new EnumMap<>(Band.class);
    bands(record)
        .forEach(
            (band, stored) -> {
              float[] values = new float[stored.remaining()];
              stored.get(values);
              for (int i = 0; i < values.length; i++) {
                values[i] = band.admits(values[i]) ? values[i] : Float.NaN;
              }
              bands.put(band, values);
            });
    return new Tile(latitude(record), longitude(record), bands);
  }

  private static Map<Band, FloatBuffer> bands(GridTile record) {
    Map<Band, FloatBuffer> bands = new EnumMap<>(Band.class);
    for (Band band : Band.values()) {
      if (record.get(name(band)) instanceof ByteBuffer bytes) {
        bands.put(band, bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer());
      }
    }
    return bands;
  }

  public static GridAxis latitude(GridTile record) {
    return new GridAxis(record.getSouth(), record.getLatStep(), record.getRows());
  }

  public static GridAxis longitude(GridTile record) {
    return new GridAxis(record.getWest(), record.getLonStep(), record.getColumns());
  }

  /**
   * Tiles with one identity are revisions of each other. Given rates sort before what is modelled.
   */
  public static String identity(GridTile record) {
    String kind = record.getNpp() != null ? "given" : "modelled";
    long west = Math.floorMod(Math.round(record.getWest() * 1e5), 360 * 100_000L);
    return String.format(
        Locale.ROOT,
        "%s/%d/%d/%.7f/%.7f/%d/%d",
        record.getStart() == null
            ? "relief"
            : kind + "/" + record.getStart() + "/" + record.getEnd(),
        Math.round(record.getSouth() * 1e5),
        west,
        record.getLatStep(),
        record.getLonStep(),
        record.getRows(),
        record.getColumns());
  }

  /** Refuses a record that cannot be counted. */
  static void check(GridTile record) throws BadInput {
    checkGrid(record);
    if (record.getStatus() != RecordStatus.REPORTED
        && record.getStatus() != RecordStatus.WITHDRAWN) {
      throw bad("a tile's status is reported or withdrawn");
    }
    Map<Band, FloatBuffer> bands = bands(record);
    if (record.getStart() != null && record.getEnd() != null) {
      checkDays(record.getStart(), record.getEnd());
      checkProduction(bands.keySet(), record.getStatus());
    } else if (record.getStart() != null
        || record.getEnd() != null
        || !bands.keySet().equals(Set.of(Band.ELEVATION))) {
      throw new BadInput(
          RejectionCause.MISSING_FIELD,
          "a tile needs start and end, unless it holds elevation alone");
    }
    if (record.getStatus() == RecordStatus.REPORTED) {
      for (Map.Entry<Band, FloatBuffer> band : bands.entrySet()) {
        checkValues(band.getKey(), band.getValue(), (long) record.getRows() * record.getColumns());
      }
    }
  }

  private static void checkGrid(GridTile record) throws BadInput {
    double step = record.getLatStep();
    if (record.getRows() < 1
        || record.getColumns() < 1
        || !(Math.min(step, record.getLonStep()) >= FINEST_STEP)) {
      throw bad("a tile needs rows and columns, and lat_step and lon_step of 0.0001 or more");
    }
    double north = record.getSouth() + step * record.getRows();
    if (!(record.getSouth() + step > -90 && north - step < 90)) {
      throw bad("the tile's latitudes, " + record.getSouth() + " to " + north + ", pass a pole");
    }
    if (!(Math.abs(record.getWest()) <= 720
        && record.getLonStep() * record.getColumns() < 360.01)) {
      throw bad("the tile's longitudes go round the Earth more than once");
    }
  }

  /** Refuses days that no tile can stand for. */
  public static void checkDays(LocalDate start, LocalDate end) throws BadInput {
    if (start.getYear() < FIRST_YEAR || end.getYear() > LAST_YEAR) {
      throw new BadInput(
          RejectionCause.IMPOSSIBLE_YEAR,
          "%s to %s is not within %s to %s".formatted(start, end, FIRST_YEAR, LAST_YEAR));
    }
    if (end.isBefore(start) || new Days(start, end).count() > LONGEST_DAYS) {
      throw bad(start + " to " + end + " is not a period from a day to a year long");
    }
  }

  private static void checkProduction(Set<Band> bands, RecordStatus status) throws BadInput {
    if (bands.contains(Band.ELEVATION)) {
      throw bad("elevation goes in a tile of its own, without start and end");
    }
    if (bands.contains(Band.NPP) && (bands.contains(Band.SST) || bands.contains(Band.PAR))) {
      throw bad("a tile of npp has no use for sst or par; send either npp or them");
    }
    if (status == RecordStatus.REPORTED
        && !bands.contains(Band.NPP)
        && !bands.containsAll(Set.of(Band.CHLOROPHYLL, Band.SST))) {
      throw new BadInput(RejectionCause.MISSING_FIELD, "a tile needs npp, or chlorophyll and sst");
    }
  }

  private static void checkValues(Band band, FloatBuffer values, long pixels) throws BadInput {
    if (values.remaining() != pixels) {
      throw bad(name(band) + " has " + values.remaining() + " values for " + pixels + " pixels");
    }
    float impossible = Float.NaN;
    while (values.hasRemaining()) {
      float value = values.get();
      if (band.admits(value)) {
        return;
      }
      impossible = Float.isNaN(value) ? impossible : value;
    }
    if (!Float.isNaN(impossible)) {
      throw bad(
          "no value of %s, such as %s, can be in %s"
              .formatted(name(band), impossible, band.unit()));
    }
  }

  static BadInput bad(String reason) {
    return new BadInput(RejectionCause.BAD_VALUE, reason);
  }
}
