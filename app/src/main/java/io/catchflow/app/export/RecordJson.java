package io.catchflow.app.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.catchflow.processors.cleaning.Cells;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * Avro records as the JSON that people expect: no union wrappers, enums in lower case, times in ISO
 * 8601, and bytes as text where they are UTF-8 and as {@code {"base64": ...}} where not.
 */
public final class RecordJson {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** Legal in a JSON string, but able to drive a terminal or to break a line. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\x7f-\\x9f\\u2028-\\u202e\\u2066-\\u2069]");

  private RecordJson() {}

  /** One line of JSON for a record, a map, a list or a plain value. */
  public static String of(@Nullable Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return UNSAFE
        .matcher(text.toString())
        .replaceAll(c -> Matcher.quoteReplacement("\\u%04x".formatted((int) c.group().charAt(0))));
  }

  /** A record's fields in their order, less some. */
  public static Map<String, @Nullable Object> fields(IndexedRecord record, Set<String> without) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (Schema.Field field : record.getSchema().getFields()) {
      if (!without.contains(field.name())) {
        Object value = record.get(field.pos());
        fields.put(field.name(), value instanceof Map<?, ?> map ? new TreeMap<>(map) : value);
      }
    }
    return fields;
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof IndexedRecord record) {
      write(fields(record, Set.of()), json);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof ByteBuffer bytes) {
      write(textOrBase64(bytes), json);
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(Cells.text(value));
    }
  }

  private static Object textOrBase64(ByteBuffer bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(bytes.duplicate()).toString();
    } catch (CharacterCodingException e) {
      return Map.of("base64", Base64.getEncoder().encode(bytes.duplicate()));
    }
  }
}
