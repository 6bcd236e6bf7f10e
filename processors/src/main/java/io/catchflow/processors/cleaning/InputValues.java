package io.catchflow.processors.cleaning;

import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Envelope;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.Wire;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** The first look at a value on an input topic: its size, its framing and its writer's schema. */
public final class InputValues {
  /** Twice what a broker takes by default. A row is some hundred bytes, and a tile under 1 MB. */
  static final int MAX_BYTES = 2 * 1024 * 1024;

  /** Stands in where no registry is set. */
  public static final IntFunction<Schema> NO_REGISTRY =
      id -> {
        throw new AvroRuntimeException(
            "the record is in Confluent framing (schema id %s), which needs --schema-registry"
                .formatted(id));
      };

  /** A producer chooses the names that Avro's messages quote. */
  private static final int MAX_REASON_CHARS = 300;

  private final IntFunction<Schema> registry;

  /**
   * Looks schemas up in a registry.
   *
   * @param registry throws {@link AvroRuntimeException} if it has no such Avro schema, which is the
   *     record's fault. Whatever else it throws is not, and passes through every method here.
   */
  public InputValues(IntFunction<Schema> registry) {
    this.registry = registry;
  }

  /** The value with its writer's schema, or nothing if it is not Avro. */
  public Optional<Envelope> open(Wire<?> wire, byte[] value) throws BadInput {
    if (value.length > MAX_BYTES) {
      throw new BadInput(
          RejectionCause.TOO_LARGE,
          "the record has %s bytes, and the limit is %s".formatted(value.length, MAX_BYTES));
    }
    try {
      return Envelope.isFramed(value) ? Optional.of(wire.open(value, registry)) : Optional.empty();
    } catch (AvroRuntimeException e) {
      throw unreadable(e);
    }
  }

  /** The cells that a row in Avro states, by column. */
  public static Map<String, String> cells(InputKind<?> kind, Envelope record) throws BadInput {
    RowChange change = AvroCells.read(kind, record, ignored -> {});
    return change.after() != null
        ? change.after()
        : RowChange.withdrawal(kind, Objects.requireNonNull(change.before()));
  }

  /**
   * A tile or a boundary in a form that needs no registry: JSON as it is, and Avro in single-object
   * encoding. A field that is not known is refused, since it may be a misspelt band.
   */
  public <T extends SpecificRecord> byte[] selfContained(Wire<T> wire, byte[] value)
      throws BadInput {
    Optional<Envelope> avro = open(wire, value);
    if (avro.isEmpty() || Wire.isAvro(value)) {
      return value;
    }
    Schema written = avro.get().schema();
    if (written.getType() == Schema.Type.RECORD
        && written.getName().equals(wire.schema().getName())) {
      for (Schema.Field field : written.getFields()) {
        if (wire.schema().getField(field.name()) == null) {
          throw AvroBody.bad(written.getName() + " has no field " + BadInput.quote(field.name()));
        }
      }
    }
    try {
      return wire.encode(wire.decode(avro.get()));
    } catch (AvroRuntimeException e) {
      throw unreadable(e);
    }
  }

  private static BadInput unreadable(AvroRuntimeException e) {
    String reason = BadInput.printable(String.valueOf(e.getMessage()));
    return AvroBody.bad(reason.substring(0, Math.min(reason.length(), MAX_REASON_CHARS)));
  }
}
