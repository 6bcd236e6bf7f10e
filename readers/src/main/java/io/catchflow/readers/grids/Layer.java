package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Band;
import io.catchflow.models.satellite.Days;
import io.catchflow.models.satellite.GridAxis;
import io.catchflow.readers.netcdf.Values;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One time step of one variable: where it lies in its file, and how to read it. */
public final class Layer {
  /** What all the time steps of a variable share. */
  record Field(
      Path file,
      String variable,
      Band band,
      Coordinate latitude,
      Coordinate longitude,
      ValuePacking packing,
      Unit unit,
      @Nullable Instant issuedAt) {
    Field negated() {
      Unit opposite = new Unit(-unit.factor(), -unit.offset());
      return new Field(file, variable, band, latitude, longitude, packing, opposite, issuedAt);
    }
  }

  private final Field field;
  private final int[] index;
  private final @Nullable Days days;

  Layer(Field field, int[] index, @Nullable Days days) {
    this.field = field;
    this.index = index;
    this.days = days;
  }

  public Path file() {
    return field.file();
  }

  public String variable() {
    return field.variable();
  }

  public Band band() {
    return field.band();
  }

  public GridAxis latitude() {
    return field.latitude().axis();
  }

  public GridAxis longitude() {
    return field.longitude().axis();
  }

  /** Null for elevation. */
  public @Nullable Days days() {
    return days;
  }

  @Nullable Instant issuedAt() {
    return field.issuedAt();
  }

  int sharedDays(Layer other) {
    return days == null || other.days == null ? 0 : days.shared(other.days);
  }

  boolean overlaps(Layer other) {
    GridAxis x = longitude();
    GridAxis otherX = other.longitude();
    return sharedDays(other) > 0
        && latitude().start() < other.latitude().centre(other.latitude().count() - 1)
        && other.latitude().start() < latitude().centre(latitude().count() - 1)
        && (x.column(otherX.centre(0)) >= 0 || otherX.column(x.centre(0)) >= 0);
  }

  /** The pixels in some ascending rows and columns, in the band's unit. NaN is missing. */
  float[] read(Values values, int[] rows, int[] columns) throws IOException {
    float[] pixels = new float[rows.length * columns.length];
    Coordinate y = field.latitude();
    Coordinate x = field.longitude();
    if (x.dimension() > y.dimension()) {
      for (int row = 0; row < rows.length; row++) {
        line(values, at(y, rows[row]), x, columns, pixels, row * columns.length, 1);
      }
    } else {
      for (int column = 0; column < columns.length; column++) {
        line(values, at(x, columns[column]), y, rows, pixels, column, columns.length);
      }
    }
    return pixels;
  }

  private int[] at(Coordinate coordinate, int pixel) {
    int[] at = index.clone();
    at[coordinate.dimension()] = coordinate.inFile(pixel);
    return at;
  }

  /** Reads each run of neighbouring pixels at once. */
  private void line(
      Values values, int[] at, Coordinate along, int[] wanted, float[] into, int first, int stride)
      throws IOException {
    double[] raw = new double[wanted.length];
    boolean reversed = along.last() >= 0;
    ValuePacking packing = field.packing();
    Unit unit = field.unit();
    for (int from = 0; from < wanted.length; ) {
      int count = 1;
      while (from + count < wanted.length && wanted[from + count] == wanted[from] + count) {
        count++;
      }
      at[along.dimension()] = along.inFile(wanted[reversed ? from + count - 1 : from]);
      values.read(at, along.dimension(), count, raw);
      for (int i = 0; i < count; i++) {
        double value = packing.unpack(raw[reversed ? count - 1 - i : i]);
        into[first + (from + i) * stride] = (float) (value * unit.factor() + unit.offset());
      }
      from += count;
    }
  }
}
