package io.catchflow.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;

/** Unpacks the tables of a {@code report.html}, as its script does. */
final class ReportTables {
  private static final String START = "id=\"tables\">";

  private ReportTables() {}

  /** The JSON, which the page holds deflated, with 13 bits in each pair of characters. */
  static String of(String page) throws IOException {
    int from = page.indexOf(START) + START.length();
    int[] digits =
        page.substring(from, page.indexOf('<', from))
            .chars()
            .map(c -> c - '#' - (c > '<' ? 1 : 0))
            .toArray();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int bits = 0;
    int held = 0;
    for (int i = 0; i < digits.length; i += 2) {
      bits |= (digits[i] + (i + 1 < digits.length ? 91 * digits[i + 1] : 0)) << held;
      for (held += 13; held >= Byte.SIZE; held -= Byte.SIZE) {
        bytes.write(bits);
        bits >>= Byte.SIZE;
      }
    }
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
