package io.catchflow.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/**
 * Every schema with which Catchflow has written records, so that what users have stored stays
 * readable. Each resource {@code format-N.avsc} holds all the types of one format, and never
 * changes once it is released.
 */
final class Formats {
  static final Map<Long, Schema> BY_FINGERPRINT = load();

  private Formats() {}

  private static Map<Long, Schema> load() {
    Map<Long, Schema> schemas = new HashMap<>();
    for (int format = 1; ; format++) {
      try (InputStream in = Formats.class.getResourceAsStream("format-" + format + ".avsc")) {
        if (in == null) {
          return Map.copyOf(schemas);
        }
        for (Schema type : new Schema.Parser().parse(in).getTypes()) {
          schemas.put(SchemaNormalization.parsingFingerprint64(type), type);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
