package io.catchflow.schemas;

import java.util.List;
import java.util.Objects;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;

/** The kinds of value that Catchflow's schemas have. */
enum ValueKind {
  NULL,
  BOOLEAN,
  INT,
  LONG,
  DOUBLE,
  STRING,
  BYTES,
  DATE,
  MILLIS,
  MICROS,
  ENUM,
  UNION,
  ARRAY,
  MAP,
  RECORD;

  static ValueKind of(Schema schema) {
    return switch (Objects.requireNonNullElse(schema.getProp("logicalType"), "")) {
      case "" -> valueOf(schema.getType().name());
      case "date" -> DATE;
      case "timestamp-millis" -> MILLIS;
      case "timestamp-micros" -> MICROS;
      default -> throw new AvroRuntimeException("no way to read or write " + schema);
    };
  }

  /** A record's fields, a union's branches, or the one type of a collection's items. */
  static List<Schema> partsOf(Schema schema) {
    return switch (schema.getType()) {
      case RECORD -> schema.getFields().stream().map(Schema.Field::schema).toList();
      case UNION -> schema.getTypes();
      case ARRAY -> List.of(schema.getElementType());
      case MAP -> List.of(schema.getValueType());
      default -> List.of();
    };
  }
}
