package io.catchflow.processors.cleaning;

import static io.catchflow.processors.refusal.BadInput.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Envelope;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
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
  private final InputKind<?> kind;
  private final BinaryDecoder in;
  private final AvroBody body;
  private final Consumer<String> ignoredKeys;

  private AvroCells(InputKind<?> kind, BinaryDecoder in, Consumer<String> ignoredKeys) {
    this.kind = kind;
    this.in = in;
    this.body = new AvroBody(in);
    this.ignoredKeys = ignoredKeys;
  }

  static RowChange read(InputKind<?> kind, Envelope record, Consumer<String> ignoredKeys)
      throws BadInput {
    AvroCells reader = new AvroCells(kind, record.body(), ignoredKeys);
    try {
      Schema written = reader.body.next(record.schema());
      RowChange change =
          isEvent(written) ? reader.readEvent(written) : RowChange.ofRow(reader.readRow(written));
      if (!reader.in.isEnd()) {
        throw AvroBody.bad("it is damaged: bytes follow the record");
      }
      return change;
    } catch (IOException e) {
      throw AvroBody.bad("it is damaged or cut short");
    }
  }

  /** Whether it is Debezium's envelope. */
  private static boolean isEvent(Schema written) {
    return written.getType() == Schema.Type.RECORD
        && written.getField("op") != null
        && (written.getField("before") != null || written.getField("after") != null);
  }

  private RowChange readEvent(Schema written) throws IOException, BadInput {
    String operation = "";
    Map<String, Map<String, String>> rows = new HashMap<>();
    for (Schema.Field field : written.getFields()) {
      Schema value = body.next(field.schema());
      if (field.name().equals("op")) {
        operation = cell("op", value);
      } else if (field.name().matches("before|after") && value.getType() != Schema.Type.NULL) {
        rows.put(field.name(), readRow(value));
      } else {
        body.skip(value, 1);
      }
    }
    return RowChange.ofEvent(operation, rows.get("before"), rows.get("after"));
  }

  private Map<String, String> readRow(Schema written) throws IOException, BadInput {
    Map<String, String> cells = new HashMap<>();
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
        readNested(field.name(), value, cells);
      } else {
        readCell(field.name(), value, cells);
      }
    }
    return cells;
  }

  /** As traits and priors do. The {@code area} inside a producer's {@code vessel} is no column. */
  private static boolean holdsColumns(Schema ours, String name) {
    Schema.Field field = ours.getField(name);
    return field != null
        && (field.schema().getType() == Schema.Type.RECORD
            || field.schema().getType() == Schema.Type.MAP);
  }

  private void readNested(String name, Schema value, Map<String, String> cells)
      throws IOException, BadInput {
    switch (value.getType()) {
      case RECORD -> {
        for (Schema.Field field : value.getFields()) {
          readCell(field.name(), body.next(field.schema()), cells);
        }
      }
      case MAP -> body.forEach(() -> readCell(text(), body.next(value.getValueType()), cells));
      case NULL -> in.readNull();
      default ->
          throw new BadInput(RejectionCause.MALFORMED, quote(name) + " must be a record or a map");
    }
  }

  private void readCell(String name, Schema value, Map<String, String> cells)
      throws IOException, BadInput {
    Optional<String> column = RowChange.column(kind, name);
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
      case DOUBLE -> TypedCells.number(column, "", Cells.text(in.readDouble()));
      case BYTES -> decimal(column, value, body.bytes());
      case FIXED -> decimal(column, value, body.fixed(value.getFixedSize()));
      case RECORD -> scaled(column, value);
      case ARRAY, MAP, UNION -> throw notACell(column);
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
    String type = value.getProp("logicalType");
    return TypedCells.number(
        column,
        type == null ? Objects.requireNonNullElse(value.getProp("connect.name"), "") : type,
        Long.toString(number));
  }

  private static String decimal(String column, Schema value, byte[] bytes) throws BadInput {
    if (value.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
      return TypedCells.decimal(column, bytes, decimal.getScale());
    }
    throw notACell(column);
  }

  /** Debezium's form of a decimal whose column fixes no scale. */
  private String scaled(String column, Schema value) throws IOException, BadInput {
    List<String> fields =
        value.getFields().stream().map(it -> it.name() + ":" + it.schema().getType()).toList();
    if (!fields.equals(List.of("scale:INT", "value:BYTES"))) {
      throw notACell(column);
    }
    int scale = in.readInt();
    return TypedCells.decimal(column, body.bytes(), scale);
  }

  private static BadInput notACell(String column) {
    return new BadInput(RejectionCause.MALFORMED, column + " must be a number or text");
  }
}
