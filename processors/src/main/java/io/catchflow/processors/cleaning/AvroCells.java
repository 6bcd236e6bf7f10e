package io.catchflow.processors.cleaning;

import static io.catchflow.processors.refusal.BadInput.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Envelope;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;

/**
 * Reads an Avro record as a row's cells, by its fields' names, as {@link JsonCells} reads keys.
 *
 * <p>Avro's own resolution would drop a field named {@code Unit}, and so turn kilograms into
 * tonnes. It would also read milliseconds as microseconds, and refuse text for an enum.
 */
final class AvroCells {
  /** As microseconds this is March 1973. A time in milliseconds or seconds is far below it. */
  private static final long FIRST_PLAIN_MICROS = 100_000_000_000_000L;

  private static final int MAX_DECIMAL_BYTES = 32;

  private final InputKind<?> kind;
  private final BinaryDecoder in;
  private final AvroBody body;
  private final Consumer<String> ignoredKeys;
  private final Map<String, String> cells = new HashMap<>();

  private AvroCells(InputKind<?> kind, BinaryDecoder in, Consumer<String> ignoredKeys) {
    this.kind = kind;
    this.in = in;
    this.body = new AvroBody(in);
    this.ignoredKeys = ignoredKeys;
  }

  static Map<String, String> read(InputKind<?> kind, Envelope record, Consumer<String> ignoredKeys)
      throws BadInput {
    AvroCells reader = new AvroCells(kind, record.body(), ignoredKeys);
    try {
      reader.readRecord(reader.body.next(record.schema()));
      if (!reader.in.isEnd()) {
        throw AvroBody.bad("it is damaged: bytes follow the record");
      }
      return reader.cells;
    } catch (IOException e) {
      throw AvroBody.bad("it is damaged or cut short");
    }
  }

  private void readRecord(Schema written) throws IOException, BadInput {
    Schema ours = kind.wire().schema();
    if (written.getType() != Schema.Type.RECORD
        || (ours.getNamespace().equals(written.getNamespace())
            && !ours.getName().equals(written.getName()))) {
      throw AvroBody.bad(
          "it is of the type %s, and %s takes %s"
              .formatted(quote(written.getName()), kind.name(), ours.getName()));
    }
    for (Schema.Field field : written.getFields()) {
      Schema value = body.next(field.schema());
      if (holdsColumns(ours, field.name())) {
        readNested(field.name(), value);
      } else {
        readCell(field.name(), value);
      }
    }
  }

  /** As traits and priors do. The {@code area} inside a producer's {@code vessel} is no column. */
  private static boolean holdsColumns(Schema ours, String name) {
    Schema.Field field = ours.getField(name);
    return field != null
        && (field.schema().getType() == Schema.Type.RECORD
            || field.schema().getType() == Schema.Type.MAP);
  }

  private void readNested(String name, Schema value) throws IOException, BadInput {
    switch (value.getType()) {
      case RECORD -> {
        for (Schema.Field field : value.getFields()) {
          readCell(field.name(), body.next(field.schema()));
        }
      }
      case MAP -> body.forEach(() -> readCell(text(), body.next(value.getValueType())));
      case NULL -> in.readNull();
      default ->
          throw new BadInput(RejectionCause.MALFORMED, quote(name) + " must be a record or a map");
    }
  }

  private void readCell(String name, Schema value) throws IOException, BadInput {
    Optional<String> column = kind.column(name);
    if (column.isEmpty()) {
      ignoredKeys.accept(name);
      body.skip(value, 1);
    } else if (cells.put(column.get(), cell(column.get(), value)) != null) {
      throw new BadInput(RejectionCause.MALFORMED, quote(name) + " is given twice");
    }
  }

  private String cell(String column, Schema value) throws IOException, BadInput {
    return switch (value.getType()) {
      case NULL -> "";
      case STRING -> text();
      case ENUM -> body.symbol(value);
      case BOOLEAN -> Boolean.toString(in.readBoolean());
      case INT -> whole(column, value, in.readInt());
      case LONG -> whole(column, value, in.readLong());
      // Widened, the float 0.1 would be 0.10000000149.
      case FLOAT -> Cells.text(Double.valueOf(Float.toString(in.readFloat())));
      case DOUBLE -> Cells.text(in.readDouble());
      case BYTES -> decimal(column, value, body.bytes());
      case FIXED -> decimal(column, value, body.fixed(value.getFixedSize()));
      case RECORD, ARRAY, MAP, UNION -> throw notACell(column);
    };
  }

  private String text() throws IOException, BadInput {
    byte[] bytes = body.bytes();
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\ufffd') >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes)) {
      throw AvroBody.bad("a string is not UTF-8");
    }
    return text;
  }

  private static String whole(String column, Schema value, long number) throws BadInput {
    try {
      return switch (Objects.requireNonNullElse(value.getProp("logicalType"), "")) {
        case "date" -> LocalDate.ofEpochDay(number).toString();
        case "timestamp-millis", "local-timestamp-millis" -> time(number, ChronoUnit.MILLIS);
        case "timestamp-micros", "local-timestamp-micros" -> time(number, ChronoUnit.MICROS);
        case "timestamp-nanos", "local-timestamp-nanos" -> time(number, ChronoUnit.NANOS);
        default -> column.equals("revisedAt") ? plainTime(number) : Long.toString(number);
      };
    } catch (DateTimeException e) {
      throw new BadInput(RejectionCause.BAD_VALUE, column + " " + number + " is not a date");
    }
  }

  /** Some libraries drop logical types when they print a schema. */
  private static String plainTime(long number) throws BadInput {
    if (number < FIRST_PLAIN_MICROS) {
      throw new BadInput(
          RejectionCause.BAD_VALUE,
          "revisedAt %s is not in microseconds; give it a logical type, such as timestamp-millis"
              .formatted(number));
    }
    return time(number, ChronoUnit.MICROS);
  }

  private static String time(long number, ChronoUnit unit) {
    return Instant.EPOCH.plus(number, unit).toString();
  }

  private static String decimal(String column, Schema value, byte[] bytes) throws BadInput {
    if (value.getLogicalType() instanceof LogicalTypes.Decimal decimal
        && bytes.length > 0
        && bytes.length <= MAX_DECIMAL_BYTES) {
      return new BigDecimal(new BigInteger(bytes), decimal.getScale()).toString();
    }
    throw notACell(column);
  }

  private static BadInput notACell(String column) {
    return new BadInput(RejectionCause.MALFORMED, column + " must be a number or text");
  }
}
