package io.catchflow.app.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.catchflow.processors.cells.Cells;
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
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * Avro records as the JSON that people expect: no union wrappers, enums in lower case, times in ISO
 * 8601, and bytes as text where they are UTF-8 and as {@code {"base64": ...}} where not.
 */
public final class RecordJson {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private RecordJson() {}

  /** One line of JSON for a record, a map, a list or a plain value. */
  public static String of(@Nullable Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return escaped(text.toString());
  }

  /** Escapes what is legal in a JSON string, but able to drive a terminal or to break a line. */
  private static String escaped(String json) {
    StringBuilder safe = new StringBuilder();
    int copied = 0;
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (c >= 0x7f
          && (c <= 0x9f || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069))) {
        safe.append(json, copied, i).append("\\u%04x".formatted((int) c));
        copied = i + 1;
      }
    }
    return copied == 0 ? json : safe.append(json, copied, json.length()).toString();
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
    } else if (value instanceof double[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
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
