package io.catchflow.processors.cleaning;

import static io.catchflow.processors.refusal.BadInput.quote;

import com.fasterxml.jackson.core.JsonToken;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one JSON object as a row's cells: bare, or in Kafka Connect's and Debezium's envelopes. */
final class JsonCells {
  private static final String DECIMAL = "org.apache.kafka.connect.data.Decimal";

  private final InputKind<?> kind;
  private final Consumer<String> ignoredKeys;

  private JsonCells(InputKind<?> kind, Consumer<String> ignoredKeys) {
    this.kind = kind;
    this.ignoredKeys = ignoredKeys;
  }

  static RowChange read(InputKind<?> kind, byte[] bytes, Consumer<String> ignoredKeys)
      throws BadInput {
    List<JsonMember> members = JsonMember.ofObject(utf8(bytes));
    List<JsonMember> schema = List.of();
    if (members.size() == 2 && has(members, "schema") && has(members, "payload")) {
      schema = JsonMember.inside(members, "schema");
      // A connector that reads lines of text sends each as a string.
      members = JsonMember.ofObject(JsonMember.textOf(members, "payload"));
    }
    JsonCells reader = new JsonCells(kind, ignoredKeys);
    Map<String, List<JsonMember>> types = fields(schema);
    if (has(members, "op") && (has(members, "before") || has(members, "after"))) {
      return RowChange.ofEvent(
          JsonMember.textOf(members, "op"),
          reader.image(members, "before", types),
          reader.image(members, "after", types));
    }
    return RowChange.ofRow(reader.cells(members, types));
  }

  private static boolean has(List<JsonMember> members, String key) {
    return JsonMember.find(members, key).isPresent();
  }

  /** The schemas of a struct's fields, in Kafka Connect's notation. */
  private static Map<String, List<JsonMember>> fields(List<JsonMember> struct) throws BadInput {
    Map<String, List<JsonMember>> fields = new HashMap<>();
    for (JsonMember field : JsonMember.inside(struct, "fields")) {
      List<JsonMember> schema = field.inside();
      fields.put(JsonMember.textOf(schema, "field"), schema);
    }
    return fields;
  }

  /** A row before or after its change. MongoDB's connector sends it as a string. */
  private @Nullable Map<String, String> image(
      List<JsonMember> event, String key, Map<String, List<JsonMember>> types) throws BadInput {
    String json = JsonMember.textOf(event, key);
    return json.isEmpty()
        ? null
        : cells(JsonMember.ofObject(json), fields(types.getOrDefault(key, List.of())));
  }

  private Map<String, String> cells(List<JsonMember> members, Map<String, List<JsonMember>> types)
      throws BadInput {
    Map<String, String> cells = new HashMap<>();
    for (JsonMember member : members) {
      Optional<String> column = RowChange.column(kind, member.key());
      if (column.isEmpty()) {
        ignoredKeys.accept(member.key());
        continue;
      }
      String cell = cell(column.get(), member, types.getOrDefault(member.key(), List.of()));
      if (cells.put(column.get(), cell) != null) {
        throw new BadInput(RejectionCause.MALFORMED, quote(member.key()) + " is given twice");
      }
    }
    return cells;
  }

  private static String cell(String column, JsonMember value, List<JsonMember> type)
      throws BadInput {
    String typeName = JsonMember.textOf(type, "name");
    if (value.token().isStructStart()) {
      // Debezium's form of a decimal whose column fixes no scale.
      List<JsonMember> parts = value.inside();
      if (parts.size() != 2 || !has(parts, "scale") || !has(parts, "value")) {
        throw new BadInput(
            RejectionCause.MALFORMED, quote(value.key()) + " must be a number or text");
      }
      return decimal(column, JsonMember.textOf(parts, "value"), JsonMember.textOf(parts, "scale"));
    }
    if (value.token() == JsonToken.VALUE_STRING && typeName.equals(DECIMAL)) {
      String scale = JsonMember.textOf(JsonMember.inside(type, "parameters"), "scale");
      return decimal(column, value.text(), scale);
    }
    return value.token().isNumeric()
        ? TypedCells.number(column, typeName, value.text())
        : value.text();
  }

  private static String decimal(String column, String base64, String scale) throws BadInput {
    try {
      return TypedCells.decimal(
          column, Base64.getDecoder().decode(base64), Integer.parseInt(scale));
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          RejectionCause.MALFORMED, column + " is a decimal, but lacks its scale or its base64");
    }
  }

  private static String utf8(byte[] bytes) throws BadInput {
    try {
      return Row.trim(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      throw new BadInput(
          RejectionCause.UNDECODABLE, "the bytes are neither UTF-8 text nor a single Avro object");
    }
  }
}
