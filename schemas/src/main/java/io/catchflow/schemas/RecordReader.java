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

  private static final Object[] NOTHING = {};

  private final ValueKind kind;

  private final RecordReader[] parts;

  private final Object[] symbols;
  private final @Nullable Constructor<?> constructor;

  RecordReader(Schema schema, SpecificData model) {
    this(schema, model, new HashMap<>());
  }

  /** A record is registered before its fields are made, since it may hold others of its type. */
  private RecordReader(Schema schema, SpecificData model, Map<String, RecordReader> records) {
    kind = ValueKind.of(schema);
    List<Schema> types = ValueKind.partsOf(schema);
    parts = new RecordReader[types.size()];
    symbols = kind == ValueKind.ENUM ? model.getClass(schema).getEnumConstants() : NOTHING;
    constructor = kind == ValueKind.RECORD ? constructorOf(model.getClass(schema)) : null;
    if (kind == ValueKind.RECORD) {
      records.put(schema.getFullName(), this);
    }
    for (int i = 0; i < parts.length; i++) {
      RecordReader known = records.get(types.get(i).getFullName());
      parts[i] = known != null ? known : new RecordReader(types.get(i), model, records);
    }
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
    RecordReader type = kind == ValueKind.UNION ? parts[in.readInt()] : this;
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
      record = (SpecificRecordBase) Objects.requireNonNull(constructor).newInstance(NOTHING);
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
