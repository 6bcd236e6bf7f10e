package io.catchflow.models.shipped;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** A resource of lines with tabs between their cells. A line that starts with # is a comment. */
public final class ShippedTable {
  private ShippedTable() {}

  /** The cells of each line of the resource that lies beside the class. */
  public static List<List<String>> rows(Class<?> owner, String file) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(file), file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> List.of(line.split("\t", -1)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A line, from the formats of its cells with spaces between them. */
  public static String line(String formats, Object... cells) {
    return String.format(Locale.ROOT, formats.replace(' ', '\t'), cells);
  }
}
