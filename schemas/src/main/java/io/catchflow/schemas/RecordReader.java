package io.catchflow.schemas;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Reads generated records that were written with their own schema.
 *
 * <p>Avro's own reader makes several calls through interfaces for each value, which cost more than
 * the decoding. Here the schema becomes a tree, and one switch does the work.
 */
final class RecordReader {
  private enum Kind {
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
    RECORD
  }

  private static final RecordReader[] NO_PARTS = {};
  private static final Object[] NO_ARGUMENTS = {};

  private final Kind kind;

  /** A record's fields, a union's branches, or the one type of a collection's items. */
  private final RecordReader[] parts;

  private final Object[] symbols;
  private final @Nullable Constructor<?> constructor;

  RecordReader(Schema schema, SpecificData model) {
    this(schema, model, new HashMap<>());
  }

  /** A record is registered before its fields are made, since it may hold others of its type. */
  private RecordReader(Schema schema, SpecificData model, Map<String, RecordReader> records) {
    kind = kindOf(schema);
    List<Schema> types =
        switch (kind) {
          case RECORD -> schema.getFields().stream().map(Schema.Field::schema).toList();
          case UNION -> schema.getTypes();
          case ARRAY -> List.of(schema.getElementType());
          case MAP -> List.of(schema.getValueType());
          default -> List.of();
        };
    parts = types.isEmpty() ? NO_PARTS : new RecordReader[types.size()];
    symbols = kind == Kind.ENUM ? model.getClass(schema).getEnumConstants() : NO_PARTS;
    constructor = kind == Kind.RECORD ? constructorOf(model.getClass(schema)) : null;
    if (kind == Kind.RECORD) {
      records.put(schema.getFullName(), this);
    }
    for (int i = 0; i < parts.length; i++) {
      RecordReader known = records.get(types.get(i).getFullName());
      parts[i] = known != null ? known : new RecordReader(types.get(i), model, records);
    }
  }

  private static Kind kindOf(Schema schema) {
    return switch (Objects.requireNonNullElse(schema.getProp("logicalType"), "")) {
      case "" -> Kind.valueOf(schema.getType().name());
      case "date" -> Kind.DATE;
      case "timestamp-millis" -> Kind.MILLIS;
      case "timestamp-micros" -> Kind.MICROS;
      default -> throw new AvroRuntimeException("no way to read " + schema);
    };
  }

  private static Constructor<?> constructorOf(Class<?> type) {
    try {
      return type.getConstructor();
    } catch (NoSuchMethodException e) {
      throw new AvroRuntimeException(e);
    }
  }

  /**
   * The next value.
   *
   * @throws RuntimeException of any kind, as well, if the bytes are damaged
   */
  @Nullable Object read(BinaryDecoder in) throws IOException {
    RecordReader type = kind == Kind.UNION ? parts[in.readInt()] : this;
    return switch (type.kind) {
      case NULL, UNION -> null;
      case BOOLEAN -> in.readBoolean();
      case INT -> in.readInt();
      case LONG -> in.readLong();
      case DOUBLE -> in.readDouble();
      case STRING -> in.readString();
      case BYTES -> in.readBytes(null);
      case DATE -> LocalDate.ofEpochDay(in.readInt());
      case MILLIS -> Instant.ofEpochMilli(in.readLong());
      case MICROS -> Instant.EPOCH.plus(in.readLong(), ChronoUnit.MICROS);
      case ENUM -> type.symbols[in.readInt()];
      case ARRAY -> type.parts[0].items(in);
      case MAP -> type.parts[0].entries(in);
      case RECORD -> type.record(in);
    };
  }

  @SuppressWarnings("NullAway") // A field of a union takes null.
  private Object record(BinaryDecoder in) throws IOException {
    SpecificRecordBase record;
    try {
      record = (SpecificRecordBase) Objects.requireNonNull(constructor).newInstance(NO_ARGUMENTS);
    } catch (ReflectiveOperationException e) {
      throw new AvroRuntimeException(e);
    }
    for (int i = 0; i < parts.length; i++) {
      record.put(i, parts[i].read(in));
    }
    return record;
  }

  /** A count is not believed: the list grows with the items that are there. */
  private List<@Nullable Object> items(BinaryDecoder in) throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
      for (long i = 0; i < count; i++) {
        items.add(read(in));
      }
    }
    return items;
  }

  private Map<String, @Nullable Object> entries(BinaryDecoder in) throws IOException {
    Map<String, @Nullable Object> entries = new HashMap<>();
    for (long count = in.readMapStart(); count > 0; count = in.mapNext()) {
      for (long i = 0; i < count; i++) {
        entries.put(in.readString(), read(in));
      }
    }
    return entries;
  }
}
