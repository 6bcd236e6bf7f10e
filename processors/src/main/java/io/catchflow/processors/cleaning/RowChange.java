package io.catchflow.processors.cleaning;

import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a record on an input topic says, as cells by column: a row, or a change to a database's row.
 *
 * @param before the row that was changed or deleted, if the record tells it
 * @param after the row as it stands; null if it was deleted
 * @param logged whether it comes from a database's log, whose order settles equal dates
 */
record RowChange(
    @Nullable Map<String, String> before, @Nullable Map<String, String> after, boolean logged) {
  static final String WHOLE_ROWS =
      "the database must log whole rows, as PostgreSQL does with REPLICA IDENTITY FULL";

  /** What Debezium adds to a row that it has taken out of its envelope. */
  private static final String DELETED = "__deleted";

  private static final String OPERATION = "__op";

  /** Columns that tell records apart, but may be left empty. */
  private static final List<String> OPTIONAL_IDENTITY = List.of("reporter", "type", "index");

  /** The column that a key names, or else the key itself if it marks a change. */
  static Optional<String> column(InputKind<?> kind, String key) {
    return key.equals(DELETED) || key.equals(OPERATION) ? Optional.of(key) : kind.column(key);
  }

  static RowChange ofRow(Map<String, String> cells) {
    String deleted = cells.remove(DELETED);
    String operation = cells.remove(OPERATION);
    return "true".equalsIgnoreCase(deleted) || "d".equals(operation)
        ? new RowChange(cells, null, true)
        : new RowChange(null, cells, deleted != null || operation != null);
  }

  /** From the fields of Debezium's envelope. */
  static RowChange ofEvent(
      String operation, @Nullable Map<String, String> before, @Nullable Map<String, String> after)
      throws BadInput {
    if (operation.equals("d") && before != null) {
      return new RowChange(before, null, true);
    }
    if (Set.of("c", "r", "u").contains(operation) && after != null) {
      return new RowChange(before, after, true);
    }
    throw new BadInput(
        RejectionCause.MISSING_FIELD,
        switch (operation) {
          case "t" -> "the table was truncated, which names no row, so all stand; delete the rows";
          case "c", "r", "u", "d" -> "the change lacks its row; " + WHOLE_ROWS;
          default -> "op " + BadInput.quote(operation) + " is not c, r, u or d";
        });
  }

  /**
   * The cells that take a deleted row back. They keep its date, so that a row which is put in again
   * stands again, and one of a later date is not touched.
   *
   * @throws BadInput if the row may be a primary key alone, and so pass for another's record
   */
  static Map<String, String> withdrawal(InputKind<?> kind, Map<String, String> row)
      throws BadInput {
    boolean figureless =
        kind.numericColumns().stream()
            .filter(column -> !column.equals("year"))
            .allMatch(column -> row.getOrDefault(column, "").matches("[0.]*"));
    for (String column : OPTIONAL_IDENTITY) {
      if (figureless && "".equals(row.get(column))) {
        throw new BadInput(
            RejectionCause.MISSING_FIELD, "the deleted row has no figure and no " + column);
      }
    }
    Map<String, String> cells = new HashMap<>(row);
    cells.put("status", "withdrawn");
    if (cells.getOrDefault("revisedAt", "").startsWith("1970-01-01")) {
      cells.remove("revisedAt");
    }
    return cells;
  }
}
