package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Finds the stock, the year and the fact that a refused row or record was about. */
public final class Subjects {

  /** The columns that say which fact a row states, in any kind. */
  private static final Set<String> KEYS =
      Set.of(
          "stock",
          "species",
          "code",
          "area",
          "year",
          "reporter",
          "type",
          "index",
          "kind",
          "source",
          "list");

  private Subjects() {}

  /** As {@link InputKind#parse}, but a refusal names as much of its subject as can be read. */
  public static <T extends SpecificRecord> T parse(InputKind<T> kind, Row row) throws BadInput {
    try {
      return kind.parse(row);
    } catch (BadInput problem) {
      throw named(problem, kind, row);
    }
  }

  private static <T extends SpecificRecord> BadInput named(
      BadInput problem, InputKind<T> kind, Row row) {
    try {
      return about(problem, kind, kind.parse(row.withdrawn(KEYS)));
    } catch (BadInput keysAreBad) {
      return problem.about(stockOf(row), yearOf(row), "");
    }
  }

  /** The problem, as one of the fact that this record states. */
  public static <T extends SpecificRecord> BadInput about(
      BadInput problem, InputKind<T> kind, T record) {
    Schema.Field field = record.getSchema().getField("year");
    Integer year =
        field != null && record.get(field.pos()) instanceof Number it ? it.intValue() : null;
    return problem.about(kind.stock(record), year, kind.identity(record));
  }

  private static @Nullable String stockOf(Row row) {
    try {
      return row.id("stock");
    } catch (BadInput unreadable) {
      return null;
    }
  }

  private static @Nullable Integer yearOf(Row row) {
    try {
      return (int) row.time("year");
    } catch (BadInput unreadable) {
      return null;
    }
  }
}
