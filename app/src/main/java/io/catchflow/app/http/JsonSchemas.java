package io.catchflow.app.http;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.Schema;

/** Describes the JSON that Avro records become, from their schemas, and gathers the named types. */
final class JsonSchemas {
  static final Map<String, ?> TIME = Map.of("type", "string", "format", "date-time");

  private final Map<String, Object> named = new TreeMap<>();

  /** In JSON it is a path in the description. */
  private record Reference(String name, Map<String, Object> among) {
    @Override
    public String toString() {
      return "#/components/schemas/" + name;
    }
  }

  Map<String, Object> named() {
    return named;
  }

  Map<String, ?> of(Schema type) {
    if (type.getLogicalType() != null && type.getType() == Schema.Type.LONG) {
      return TIME;
    }
    return switch (type.getType()) {
      case RECORD -> part(type.getName(), type, Set.of(), Map.of());
      case ENUM -> enumeration(type);
      case ARRAY -> Map.of("type", "array", "items", of(type.getElementType()));
      case MAP -> Map.of("type", "object", "additionalProperties", of(type.getValueType()));
      case UNION -> Map.of("anyOf", type.getTypes().stream().map(this::of).toList());
      case INT, LONG -> Map.of("type", "integer");
      case FLOAT, DOUBLE -> Map.of("type", "number");
      case STRING, BOOLEAN, NULL -> Map.of("type", type.getName());
      case BYTES, FIXED -> Map.of("type", List.of("string", "object"));
    };
  }

  /** A record less some fields and with others, under a name of its own. */
  Map<String, ?> part(String name, Schema record, Set<String> without, Map<String, ?> more) {
    if (!named.containsKey(name)) {
      Map<String, Object> properties = new LinkedHashMap<>();
      for (Schema.Field field : record.getFields()) {
        if (!without.contains(field.name())) {
          properties.put(field.name(), described(of(field.schema()), field.doc()));
        }
      }
      properties.putAll(new TreeMap<>(more));
      List<String> required = List.copyOf(properties.keySet());
      named.put(
          name,
          described(
              Map.of("type", "object", "properties", properties, "required", required),
              record.getDoc()));
    }
    return reference(name);
  }

  private Map<String, ?> enumeration(Schema type) {
    List<String> symbols =
        type.getEnumSymbols().stream().map(symbol -> symbol.toLowerCase(Locale.ROOT)).toList();
    named.put(type.getName(), described(Map.of("type", "string", "enum", symbols), type.getDoc()));
    return reference(type.getName());
  }

  private Map<String, ?> reference(String name) {
    return Map.of("$ref", new Reference(name, named));
  }

  /** The properties of each kind of record that a value of this schema may be. */
  static List<Map<?, ?>> recordsIn(Map<?, ?> schema) {
    if (schema.get("$ref") instanceof Reference to
        && to.among().get(to.name()) instanceof Map<?, ?> type) {
      return recordsIn(type);
    }
    if (schema.get("anyOf") instanceof List<?> forms) {
      return forms.stream().flatMap(form -> recordsIn((Map<?, ?>) form).stream()).toList();
    }
    return schema.get("properties") instanceof Map<?, ?> fields ? List.of(fields) : List.of();
  }

  private static Map<String, ?> described(Map<String, ?> schema, String description) {
    Map<String, Object> described = new TreeMap<>(schema);
    described.put("description", description);
    return described;
  }
}
