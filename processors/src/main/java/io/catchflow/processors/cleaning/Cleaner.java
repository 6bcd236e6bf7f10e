package io.catchflow.processors.cleaning;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Envelope;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.internal.Fact;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The cleaning stage: any bytes on an input topic become a fact or a rejection. */
public final class Cleaner {
  private static final Logger LOG = LoggerFactory.getLogger(Cleaner.class);
  private static final int MAX_WARNINGS = 100;

  /** Where and when a record reached Kafka. */
  public record Origin(String source, long offset, Instant timestamp) {}

  /** What became of a record. */
  public sealed interface Result {}

  /**
   * A record that passed.
   *
   * @param stock the stock that the fact is about; null if it may concern any
   */
  public record Accepted(@Nullable String stock, Fact fact) implements Result {}

  /** A record that did not. */
  public record Refused(Rejection rejection) implements Result {}

  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final InputValues values;

  /** A cleaner without a schema registry. */
  public Cleaner() {
    this(new InputValues(InputValues.NO_REGISTRY));
  }

  public Cleaner(InputValues values) {
    this.values = values;
  }

  /** When a parsed input record says that it was issued, if it does. */
  public static @Nullable Instant revisedAt(IndexedRecord record) {
    Schema.Field field = record.getSchema().getField("revisedAt");
    return field == null ? null : (Instant) record.get(field.pos());
  }

  /** Throws only if the schema registry fails. The record must then be read again. */
  public Result clean(InputKind<?> kind, byte[] value, Origin origin) {
    try {
      return clean(kind, value, values.open(kind.wire(), value).orElse(null), origin);
    } catch (BadInput e) {
      return refuse(e, value, origin);
    }
  }

  private <T extends SpecificRecord> Result clean(
      InputKind<T> kind, byte[] value, @Nullable Envelope avro, Origin origin) throws BadInput {
    try {
      return accept(kind, kind.parse(row(kind, value, avro)), origin);
    } catch (RuntimeException e) {
      throw defect(e, origin);
    }
  }

  /** The fact that a valid record states. An undated one ranks by when and where it arrived. */
  public static <T extends SpecificRecord> Accepted accept(
      InputKind<T> kind, T record, Origin origin) {
    Instant revisedAt = revisedAt(record);
    return new Accepted(
        kind.stock(record),
        Facts.of(
            kind.identity(record),
            record,
            revisedAt == null ? origin.timestamp() : revisedAt,
            revisedAt == null ? origin.offset() + 1 : 0,
            origin.timestamp()));
  }

  /**
   * Logs a fault of our own in code that does no I/O, and makes it the record's. To try again would
   * fail again, and block the partition for ever.
   */
  public static BadInput defect(RuntimeException fault, Origin origin) {
    LOG.error("Cleaning failed at {} offset {}", origin.source(), origin.offset(), fault);
    String reason = "cleaning failed with " + fault.getClass().getName() + "; please report this";
    return new BadInput(RejectionCause.OTHER, reason);
  }

  private static Refused refuse(BadInput problem, byte[] value, Origin origin) {
    return new Refused(problem.at(origin.source(), origin.offset(), value, new byte[0]));
  }

  private Row row(InputKind<?> kind, byte[] value, @Nullable Envelope avro) throws BadInput {
    if (value.length == 0) {
      throw new BadInput(
          RejectionCause.UNDECODABLE,
          "the record is empty; to take a record back, send it with the status withdrawn");
    }
    Consumer<String> ignored = key -> warn(kind, key);
    return new Row(
        avro == null ? JsonCells.read(kind, value, ignored) : AvroCells.read(kind, avro, ignored),
        DecimalMark.LIKELY_POINT);
  }

  private void warn(InputKind<?> kind, String key) {
    String warning = "Ignoring the unknown key " + BadInput.quote(key) + " in " + kind.name();
    if (warnings.size() < MAX_WARNINGS && warnings.add(warning)) {
      LOG.warn(warning);
    }
  }
}
