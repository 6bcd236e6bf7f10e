package io.catchflow.app.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** Writes NetCDF-3 of any size, true or stated. */
final class ClassicFile {
  private static final int DIMENSIONS = 10;
  private static final int VARIABLES = 11;
  private static final int ATTRIBUTES = 12;
  private static final int CHAR = 2;
  private static final int DOUBLE = 6;
  private static final int HEADER_BYTES = 1024;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final DataOutputStream out = new DataOutputStream(bytes);

  private ClassicFile() {}

  /** Bytes that start as the format does, and go on with these numbers. */
  static byte[] header(int... words) throws IOException {
    ClassicFile file = new ClassicFile();
    file.out.writeBytes("CDF\1");
    file.ints(words);
    return file.bytes.toByteArray();
  }

  /** A global grid of daily temperatures. With no days it takes little room. */
  static byte[] grid(int days, int rows, int columns) throws IOException {
    ClassicFile file = new ClassicFile();
    file.out.write(header(0, DIMENSIONS, 3));
    file.dimension("time", days);
    file.dimension("lat", rows);
    file.dimension("lon", columns);
    file.ints(0, 0, VARIABLES, 4);
    int at = HEADER_BYTES;
    file.variable("time", "days since 1900-01-01", at, 0);
    file.variable("lat", "degrees_north", at += days * Double.BYTES, 1);
    file.variable("lon", "degrees_east", at += rows * Double.BYTES, 2);
    file.variable("sst", "degree_C", at + columns * Double.BYTES, 0, 1, 2);
    file.out.write(new byte[HEADER_BYTES - file.out.size()]);
    file.axis(0, days, days);
    file.axis(-90, 180, rows);
    file.axis(-180, 360, columns);
    file.axis(10, 0, days * rows * columns);
    return file.bytes.toByteArray();
  }

  private void dimension(String name, int length) throws IOException {
    text(name);
    ints(length);
  }

  private void variable(String name, String units, int at, int... dimensions) throws IOException {
    text(name);
    ints(dimensions.length);
    ints(dimensions);
    ints(ATTRIBUTES, 1);
    text("units");
    ints(CHAR);
    text(units);
    ints(DOUBLE, 0, at);
  }

  private void axis(double start, double span, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      out.writeDouble(start + (i + 0.5) * span / count);
    }
  }

  private void text(String text) throws IOException {
    ints(text.length());
    out.writeBytes(text + "\0".repeat(-text.length() & 3));
  }

  private void ints(int... words) throws IOException {
    for (int word : words) {
      out.writeInt(word);
    }
  }
}
