package io.catchflow.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * Writes a simulated June for the whole globe at 4 km: chlorophyll, SST and PAR as NetCDF-3, and 24
 * areas that cover it. There is no land, and a fifth of the chlorophyll is under cloud.
 */
public final class SimulatedMonth {
  private static final int ROWS = 4320;
  private static final int COLUMNS = 8640;
  private static final int VERTICES_A_SIDE = 2000;

  // NetCDF's tags and types.
  private static final int DIMENSIONS = 10;
  private static final int VARIABLES = 11;
  private static final int ATTRIBUTES = 12;
  private static final int CHAR = 2;
  private static final int FLOAT = 5;

  private SimulatedMonth() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    SplittableRandom random = new SplittableRandom(1);
    grid(
        folder,
        "chlor_a",
        "mg m^-3",
        y ->
            random.nextInt(5) == 0
                ? Double.NaN
                : (0.05 + y * y / 8000) * (0.5 + random.nextDouble()));
    grid(folder, "sst", "degree_C", y -> 28 - y * y / 280 + random.nextInt(200) * 0.005);
    grid(
        folder,
        "par",
        "einstein m^-2 day^-1",
        y -> Math.max(0, 52 - Math.abs(y - 23) / 2 + random.nextInt(500) * 0.002));
    List<String> features = new ArrayList<>();
    for (int south = -90; south < 90; south += 45) {
      for (int west = -150; west < 210; west += 60) {
        features.add(feature(features.size() + 1, south, west));
      }
    }
    Files.writeString(
        folder.resolve("areas.geojson"),
        "{\"type\":\"FeatureCollection\",\"features\":[" + String.join(",\n", features) + "]}");
  }

  /** Neighbours share a winding side, and the last of each row lies across the antimeridian. */
  private static String feature(int id, int south, int west) {
    List<String> ring = new ArrayList<>();
    for (int i = 0; i <= 2 * VERTICES_A_SIDE + 2; i++) {
      boolean east = i > 0 && i <= VERTICES_A_SIDE + 1;
      int step = east ? i - 1 : i == 0 ? 0 : 2 * VERTICES_A_SIDE + 2 - i;
      double y = south + 45.0 * step / VERTICES_A_SIDE;
      ring.add("[" + (west + (east ? 60 : 0) + 3 * Math.sin(y)) + "," + y + "]");
    }
    return "{\"type\":\"Feature\",\"properties\":{\"area\":\"S%s\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[%s]}}"
        .formatted(id, ring);
  }

  private static void grid(Path folder, String name, String units, DoubleUnaryOperator atLatitude)
      throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve(name + ".nc"))) {
      out.write(header(name, units, header(name, units, 0).length));
      out.write(floats(ROWS, SimulatedMonth::latitude));
      out.write(floats(COLUMNS, column -> -180 + (column + 0.5) / 24));
      for (int row = 0; row < ROWS; row++) {
        double y = latitude(row);
        out.write(floats(COLUMNS, column -> atLatitude.applyAsDouble(y)));
      }
    }
  }

  private static double latitude(int row) {
    return 90 - (row + 0.5) / 24;
  }

  private static byte[] floats(int count, IntToDoubleFunction value) {
    ByteBuffer bytes = ByteBuffer.allocate(count * Float.BYTES);
    for (int i = 0; i < count; i++) {
      bytes.putFloat((float) value.applyAsDouble(i));
    }
    return bytes.array();
  }

  private static byte[] header(String name, String units, int length) {
    int lonAt = length + Float.BYTES * ROWS;
    int valuesAt = lonAt + Float.BYTES * COLUMNS;
    ByteBuffer out = ByteBuffer.allocate(1024).put(new byte[] {'C', 'D', 'F', 1});
    put(out, 0, DIMENSIONS, 2, "lat", ROWS, "lon", COLUMNS);
    put(out, ATTRIBUTES, 3, "title", CHAR, "Simulated");
    put(out, "time_coverage_start", CHAR, "2024-06-01", "time_coverage_end", CHAR, "2024-06-30");
    put(out, VARIABLES, 3);
    put(
        out,
        "lat",
        1,
        0,
        ATTRIBUTES,
        1,
        "units",
        CHAR,
        "degrees_north",
        FLOAT,
        lonAt - length,
        length);
    put(
        out,
        "lon",
        1,
        1,
        ATTRIBUTES,
        1,
        "units",
        CHAR,
        "degrees_east",
        FLOAT,
        valuesAt - lonAt,
        lonAt);
    put(
        out,
        name,
        2,
        0,
        1,
        ATTRIBUTES,
        1,
        "units",
        CHAR,
        units,
        FLOAT,
        Float.BYTES * ROWS * COLUMNS,
        valuesAt);
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void put(ByteBuffer out, Object... items) {
    for (Object item : items) {
      if (item instanceof String text) {
        byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
        out.putInt(bytes.length).put(Arrays.copyOf(bytes, (bytes.length + 3) / 4 * 4));
      } else {
        out.putInt((Integer) item);
      }
    }
  }
}
