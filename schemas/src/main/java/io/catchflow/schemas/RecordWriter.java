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
 * schema is gone through once, as Avro's fast reader does for reading.
 *
 * <p>A writer that is {@linkplain #pinnedTo pinned to a format} gives bytes for hashing instead.
 */
final class RecordWriter {
  private static final int LONGEST_NUMBER = 10;
  private static final byte[] NO_FRAMING = {};
  private static final TimeConversions.TimestampMicrosConversion MICROS =
      new TimeConversions.TimestampMicrosConversion();

  private interface Part {
    void write(Object value, Output out);
  }

  private final Map<String, Part> records = new HashMap<>();
  private final Function<Schema, @Nullable Schema> pinned;
  private final Part whole;

  RecordWriter(Schema schema) {
    this(schema, type -> type);
  }

  private RecordWriter(Schema schema, Function<Schema, @Nullable Schema> pinned) {
    this.pinned = pinned;
    whole = part(schema);
  }

  /**
   * Writes a record as a format that has these types did. Each field that the format lacks follows
   * at the end, with its place and name, and only if it is not at its default.
   */
  static RecordWriter pinnedTo(Map<String, Schema> types, Schema schema) {
    return new RecordWriter(schema, type -> types.get(type.getFullName()));
  }

  /**
   * The framing, then the record.
   *
   * @throws AvroRuntimeException if a field holds what its type does not allow
   */
  byte[] write(byte[] framing, Object record) {
    return written(whole, framing, record);
  }

  private static byte[] written(Part part, byte[] framing, Object value) {
    Output out = new Output(framing);
    part.write(value, out);
    if (out.later != null) {
      out.sized(ByteBuffer.wrap(out.later.bytes, 0, out.later.length));
    }
    return Arrays.copyOf(out.bytes, out.length);
  }

  private Part part(Schema schema) {
    return switch (schema.getType()) {
      case RECORD -> record(schema);
      case UNION -> union(schema.getTypes());
      case ARRAY -> array(part(schema.getElementType()));
      case MAP -> map(part(schema.getValueType()));
      case ENUM -> RecordWriter::symbol;
      case STRING -> (value, out) -> out.text(value.toString());
      case BYTES -> (value, out) -> out.sized((ByteBuffer) value);
      case INT, LONG -> whole(schema.getProp("logicalType"));
      case DOUBLE -> (value, out) -> out.real(((Number) value).doubleValue());
      case BOOLEAN -> (value, out) -> out.flag((Boolean) value);
      case NULL -> (value, out) -> {};
      case FLOAT, FIXED -> throw new AvroRuntimeException("no way to write " + schema);
    };
  }

  /** Registered before its fields are made, since a record may hold others of its type. */
  @SuppressWarnings("NullAway") // Only a union takes null; in any other field it is reported.
  private Part record(Schema schema) {
    Part known = records.get(schema.getFullName());
    if (known != null) {
      return known;
    }
    Part[] fields = new Part[schema.getFields().size()];
    Schema before = pinned.apply(schema);
    Part record =
        (value, out) -> {
          SpecificRecordBase source = (SpecificRecordBase) value;
          if (before == null) {
            // Gives each record of a later type a place of its own.
            out.whole(0);
          }
          for (int i = 0; i < fields.length; i++) {
            try {
              fields[i].write(source.get(i), out);
            } catch (NullPointerException | ClassCastException e) {
              String field = schema.getName() + "." + schema.getFields().get(i).name();
              throw new AvroRuntimeException(field + " is null, or of the wrong type", e);
            }
          }
        };
    records.put(schema.getFullName(), record);
    for (Schema.Field field : schema.getFields()) {
      boolean later = before == null || before.getField(field.name()) == null;
      fields[field.pos()] = later ? unlessDefault(schema, field) : part(field.schema());
    }
    return record;
  }

  private Part unlessDefault(Schema owner, Schema.Field field) {
    Part part = part(field.schema());
    Object usual = SpecificData.getForSchema(owner).getDefaultValue(field);
    return (value, out) -> {
      if (!Objects.equals(usual, value)) {
        Output later = out.later();
        later.whole(out.length);
        later.text(owner.getName() + "." + field.name());
        later.sized(ByteBuffer.wrap(written(part, NO_FRAMING, value)));
      }
    };
  }

  /** Every union here is null and one other type, or a choice of records. */
  private Part union(List<Schema> types) {
    Part[] branches = types.stream().map(this::part).toArray(Part[]::new);
    Map<String, Integer> byName = new HashMap<>();
    types.forEach(type -> byName.put(type.getFullName(), byName.size()));
    Integer none = byName.get("null");
    boolean optional = none != null && types.size() == 2;
    return (value, out) -> {
      int branch;
      if (value == null) {
        branch = Objects.requireNonNull(none);
      } else if (optional) {
        branch = 1 - Objects.requireNonNull(none);
      } else {
        String name = ((SpecificRecordBase) value).getSchema().getFullName();
        branch = Objects.requireNonNull(byName.get(name));
      }
      out.whole(branch);
      branches[branch].write(value, out);
    };
  }

  private static Part array(Part item) {
    return (value, out) -> {
      Collection<?> items = (Collection<?>) value;
      if (!items.isEmpty()) {
        out.whole(items.size());
        items.forEach(each -> item.write(each, out));
      }
      out.whole(0);
    };
  }

  private static Part map(Part entry) {
    return (value, out) -> {
      Map<?, ?> entries = (Map<?, ?>) value;
      if (!entries.isEmpty()) {
        out.whole(entries.size());
        entries.forEach(
            (key, each) -> {
              out.text(key.toString());
              entry.write(each, out);
            });
      }
      out.whole(0);
    };
  }

  @SuppressWarnings("EnumOrdinal") // A generated enum lists its symbols in the schema's order.
  private static void symbol(Object value, Output out) {
    out.whole(((Enum<?>) value).ordinal());
  }

  private static Part whole(@Nullable String logicalType) {
    return switch (Objects.requireNonNullElse(logicalType, "")) {
      case "" -> (value, out) -> out.whole(((Number) value).longValue());
      case "date" -> (value, out) -> out.whole(((LocalDate) value).toEpochDay());
      case "timestamp-millis" -> (value, out) -> out.whole(((Instant) value).toEpochMilli());
      case "timestamp-micros" ->
          (value, out) -> out.whole(MICROS.toLong((Instant) value, null, null));
      default -> throw new AvroRuntimeException("no way to write a " + logicalType);
    };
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
        later = new Output(NO_FRAMING);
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
      sized(ByteBuffer.wrap(value.getBytes(StandardCharsets.UTF_8)));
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
