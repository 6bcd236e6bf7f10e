package io.catchflow.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/**
 * Every schema with which Catchflow has written records, so that what users have stored stays
 * readable. Each resource {@code format-N.avsc} holds all the types of one format, and never
 * changes once it is released.
 */
final class Formats {
  /** The types of each format, from the first. */
  static final List<List<Schema>> RELEASED = load();

  static final Map<Long, Schema> BY_FINGERPRINT = index();

  private Formats() {}

  private static List<List<Schema>> load() {
    List<List<Schema>> formats = new ArrayList<>();
    for (int format = 1; ; format++) {
      try (InputStream in = Formats.class.getResourceAsStream("format-" + format + ".avsc")) {
        if (in == null) {
          return List.copyOf(formats);
        }
        formats.add(new Schema.Parser().parse(in).getTypes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** The later of two copies wins, since format 1 kept no defaults and no logical types. */
  private static Map<Long, Schema> index() {
    Map<Long, Schema> schemas = new HashMap<>();
    RELEASED.stream()
        .flatMap(List::stream)
        .forEach(type -> schemas.put(SchemaNormalization.parsingFingerprint64(type), type));
    return Map.copyOf(schemas);
  }
}
