package io.catchflow.processors.cleaning;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.Subjects;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Envelope;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.internal.Fact;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private final RecentDeletes deletes = new RecentDeletes();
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

  /** What becomes of the row that a record without a key states, or deletes. */
  public Result clean(InputKind<?> kind, byte[] value, Origin origin) {
    List<Result> results = clean(kind, null, value, origin);
    return results.get(results.size() - 1);
  }

  /**
   * Gives one result, but for a database's changes. An update that moves a row to another stock or
   * year first takes the old one back, and the tombstone that follows a delete gives nothing.
   *
   * <p>Throws only if the schema registry fails. The record must then be read again.
   */
  public List<Result> clean(InputKind<?> kind, @Nullable String key, byte[] value, Origin origin) {
    try {
      return results(kind, key, value, values.open(kind.wire(), value).orElse(null), origin);
    } catch (BadInput e) {
      return List.of(refuse(e, value, origin));
    }
  }

  private List<Result> results(
      InputKind<?> kind, @Nullable String key, byte[] value, @Nullable Envelope avro, Origin origin)
      throws BadInput {
    try {
      if (value.length == 0) {
        return tombstone(kind, key, origin);
      }
      Accepted plain = avro == null ? null : asItIs(kind, avro, origin);
      if (plain != null) {
        return List.of(plain);
      }
      Consumer<String> ignored = name -> warn(kind, name);
      RowChange change =
          avro == null ? JsonCells.read(kind, value, ignored) : AvroCells.read(kind, avro, ignored);
      if (change.after() == null) {
        deletes.note(key, origin);
        return List.of(deleted(kind, Objects.requireNonNull(change.before()), origin));
      }
      Accepted now = stated(kind, change.after(), change.logged(), origin);
      Accepted was = change.before() == null ? null : former(kind, change.before(), origin);
      return was == null
              || (Objects.equals(was.stock(), now.stock())
                  && was.fact().getIdentity().equals(now.fact().getIdentity()))
          ? List.of(now)
          : List.of(was, now);
    } catch (RuntimeException e) {
      throw defect(e, origin);
    }
  }

  private static <T extends SpecificRecord> @Nullable Accepted asItIs(
      InputKind<T> kind, Envelope value, Origin origin) {
    T record = kind.alreadyClean(value);
    return record == null || Row.isInFuture(origin.timestamp())
        ? null
        : accept(kind, record, origin);
  }

  private static <T extends SpecificRecord> Accepted stated(
      InputKind<T> kind, Map<String, String> cells, boolean logged, Origin origin) throws BadInput {
    try {
      T record = Subjects.parse(kind, new Row(cells, DecimalMark.LIKELY_POINT));
      Accepted accepted = accept(kind, record, origin);
      try {
        Row.requireNotInFuture("its Kafka timestamp", accepted.fact().getRevisedAt());
      } catch (BadInput e) {
        throw Subjects.about(e, kind, record);
      }
      if (logged) {
        accepted.fact().put("sequence", origin.offset() + 1);
      }
      return accepted;
    } catch (BadInput e) {
      throw TypedCells.explained(e, cells);
    }
  }

  private static Accepted deleted(InputKind<?> kind, Map<String, String> row, Origin origin)
      throws BadInput {
    try {
      return stated(kind, RowChange.withdrawal(kind, row), true, origin);
    } catch (BadInput e) {
      throw e.withHint("nothing was taken back; for a delete, " + RowChange.WHOLE_ROWS);
    }
  }

  /** A row that is not valid was rejected in its day, so there is nothing to take back. */
  private static @Nullable Accepted former(
      InputKind<?> kind, Map<String, String> row, Origin origin) {
    try {
      return deleted(kind, row, origin);
    } catch (BadInput e) {
      return null;
    }
  }

  /** A record without a value takes back the row that its key names in JSON. */
  private List<Result> tombstone(InputKind<?> kind, @Nullable String key, Origin origin)
      throws BadInput {
    if (deletes.precede(key, origin)) {
      return List.of();
    }
    try {
      byte[] json = Objects.requireNonNullElse(key, "").getBytes(StandardCharsets.UTF_8);
      Map<String, String> row = JsonCells.read(kind, json, ignored -> {}).after();
      return List.of(deleted(kind, row == null ? Map.of() : row, origin));
    } catch (BadInput e) {
      throw new BadInput(
          RejectionCause.UNDECODABLE,
          "the record is empty, and its key names no row; to take a record back, send it with the"
              + " status withdrawn, or have Debezium send whole deletes");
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

  private void warn(InputKind<?> kind, String key) {
    String warning = "Ignoring the unknown key " + BadInput.quote(key) + " in " + kind.name();
    if (warnings.size() < MAX_WARNINGS && warnings.add(warning)) {
      LOG.warn(warning);
    }
  }
}
