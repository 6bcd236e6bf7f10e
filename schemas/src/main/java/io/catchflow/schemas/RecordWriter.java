package io.catchflow.schemas;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.io.BinaryData;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Writes generated records in Avro's binary encoding, byte for byte as Avro does.
 *
 * <p>Avro's own writer looks up a conversion and a union's branch by name for every value. Here the
 * schema becomes a tree, as in {@link RecordReader}.
 *
 * <p>A writer that is {@linkplain #pinnedTo pinned to a format} gives bytes for hashing instead.
 */
final class RecordWriter {
  private static final int LONGEST_NUMBER = 10;
  private static final byte[] NO_BYTES = {};
  private static final TimeConversions.TimestampMicrosConversion MICROS =
      new TimeConversions.TimestampMicrosConversion();

  /** A field that the pinned format lacks. */
  private record Later(String name, @Nullable Object usual) {}

  private final Schema schema;
  private final ValueKind kind;
  private final RecordWriter[] parts;

  /** By a record's fields. */
  private final @Nullable Later[] later;

  private final boolean isLaterType;

  RecordWriter(Schema schema) {
    this(schema, type -> type, new HashMap<>());
  }

  /** A record is registered before its fields are made, since it may hold others of its type. */
  private RecordWriter(
      Schema schema, Function<Schema, @Nullable Schema> pinned, Map<String, RecordWriter> records) {
    this.schema = schema;
    kind = ValueKind.of(schema);
    List<Schema> types = ValueKind.partsOf(schema);
    parts = new RecordWriter[types.size()];
    later = new Later[types.size()];
    Schema before = kind == ValueKind.RECORD ? pinned.apply(schema) : schema;
    isLaterType = before == null;
    if (kind == ValueKind.RECORD) {
      records.put(schema.getFullName(), this);
      for (Schema.Field field : schema.getFields()) {
        if (before == null || before.getField(field.name()) == null) {
          later[field.pos()] =
              new Later(
                  schema.getName() + "." + field.name(),
                  SpecificData.getForSchema(schema).getDefaultValue(field));
        }
      }
    }
    for (int i = 0; i < parts.length; i++) {
      RecordWriter known = records.get(types.get(i).getFullName());
      parts[i] = known != null ? known : new RecordWriter(types.get(i), pinned, records);
    }
  }

  /**
   * Writes a record as a format that has these types did. Each field that the format lacks follows
   * at the end, with its place and name, and only if it is not at its default.
   */
  static RecordWriter pinnedTo(Map<String, Schema> types, Schema schema) {
    return new RecordWriter(schema, type -> types.get(type.getFullName()), new HashMap<>());
  }

  /**
   * The framing, then the value.
   *
   * @throws AvroRuntimeException if a field holds what its type does not allow
   */
  byte[] write(byte[] framing, Object value) {
    Output out = new Output(framing);
    write(value, out);
    if (out.later != null) {
      out.sized(out.later.bytes, out.later.length);
    }
    return Arrays.copyOf(out.bytes, out.length);
  }

  @SuppressWarnings("EnumOrdinal") // A generated enum lists its symbols in the schema's order.
  private void write(Object value, Output out) {
    RecordWriter type = this;
    if (kind == ValueKind.UNION) {
      int branch = branchOf(value);
      out.whole(branch);
      type = parts[branch];
    }
    switch (type.kind) {
      case NULL, UNION -> {}
      case BOOLEAN -> out.flag((Boolean) value);
      case INT, LONG -> out.whole(((Number) value).longValue());
      case DOUBLE -> out.real(((Number) value).doubleValue());
      case STRING -> out.text(value.toString());
      case BYTES -> out.sized((ByteBuffer) value);
      case DATE -> out.whole(((LocalDate) value).toEpochDay());
      case MILLIS -> out.whole(((Instant) value).toEpochMilli());
      case MICROS -> out.whole(MICROS.toLong((Instant) value, null, null));
      case ENUM -> out.whole(((Enum<?>) value).ordinal());
      case ARRAY -> type.parts[0].items((Collection<?>) value, out);
      case MAP -> type.parts[0].entries((Map<?, ?>) value, out);
      case RECORD -> type.record((SpecificRecordBase) value, out);
    }
  }

  /** Every union here is null and one other type, or a choice of records. */
  private int branchOf(@Nullable Object value) {
    for (int i = 0; i < parts.length; i++) {
      boolean isNull = parts[i].kind == ValueKind.NULL;
      if (value == null ? isNull : !isNull && (isOptional() || parts[i].isTypeOf(value))) {
        return i;
      }
    }
    throw new ClassCastException("no branch takes it");
  }

  private boolean isOptional() {
    return parts.length == 2
        && (parts[0].kind == ValueKind.NULL || parts[1].kind == ValueKind.NULL);
  }

  private boolean isTypeOf(Object record) {
    return ((SpecificRecordBase) record).getSchema().getFullName().equals(schema.getFullName());
  }

  @SuppressWarnings("NullAway") // Only a union takes null; in any other field it is reported.
  private void record(SpecificRecordBase source, Output out) {
    if (isLaterType) {
      // Gives each record of a later type a place of its own.
      out.whole(0);
    }
    for (int i = 0; i < parts.length; i++) {
      try {
        if (later[i] == null) {
          parts[i].write(source.get(i), out);
        } else if (!Objects.equals(later[i].usual(), source.get(i))) {
          out.later().whole(out.length);
          out.later().text(later[i].name());
          out.later().sized(ByteBuffer.wrap(parts[i].write(NO_BYTES, source.get(i))));
        }
      } catch (NullPointerException | ClassCastException e) {
        String field = schema.getName() + "." + schema.getFields().get(i).name();
        throw new AvroRuntimeException(field + " is null, or of the wrong type", e);
      }
    }
  }

  private void items(Collection<?> items, Output out) {
    if (!items.isEmpty()) {
      out.whole(items.size());
      for (Object item : items) {
        write(item, out);
      }
    }
    out.whole(0);
  }

  private void entries(Map<?, ?> entries, Output out) {
    if (!entries.isEmpty()) {
      out.whole(entries.size());
      for (Map.Entry<?, ?> entry : entries.entrySet()) {
        out.text(entry.getKey().toString());
        write(entry.getValue(), out);
      }
    }
    out.whole(0);
  }

  private static final class Output {
    private byte[] bytes;
    private int length;
    private @Nullable Output later;

    Output(byte[] framing) {
      bytes = Arrays.copyOf(framing, 128);
      length = framing.length;
    }

    /** Where the fields go that the pinned format lacks. */
    Output later() {
      if (later == null) {
        later = new Output(NO_BYTES);
      }
      return later;
    }

    private void room(int more) {
      if (bytes.length - length < more) {
        bytes = Arrays.copyOf(bytes, 4 * bytes.length + more);
      }
    }

    void whole(long value) {
      room(LONGEST_NUMBER);
      length += BinaryData.encodeLong(value, bytes, length);
    }

    void real(double value) {
      room(Double.BYTES);
      length += BinaryData.encodeDouble(value, bytes, length);
    }

    void flag(boolean value) {
      room(1);
      length += BinaryData.encodeBoolean(value, bytes, length);
    }

    void text(String value) {
      byte[] text = value.isEmpty() ? NO_BYTES : value.getBytes(StandardCharsets.UTF_8);
      sized(text, text.length);
    }

    void sized(byte[] value, int size) {
      whole(size);
      room(size);
      System.arraycopy(value, 0, bytes, length, size);
      length += size;
    }

    void sized(ByteBuffer value) {
      int size = value.remaining();
      whole(size);
      room(size);
      value.get(value.position(), bytes, length, size);
      length += size;
    }
  }
}
