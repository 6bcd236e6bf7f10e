package io.catchflow.processors.history;

import io.catchflow.processors.cells.Cells;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.InputChange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** How a table of a stock's input, such as its series or its assessments, has changed. */
final class RowsDifference {
  /** The columns that tell one row from another, in tables that have them. */
  private static final List<String> KEYS = List.of("kind", "index", "source", "year");

  /** The columns that are the same in every row. */
  private static final Set<String> NOT_STATED = Set.of("stock", "status", "revisedAt");

  private final String kind;
  private final ChangeCause cause;
  private final Map<List<Object>, IndexedRecord> before;
  private final Map<List<Object>, IndexedRecord> after;

  RowsDifference(String kind, List<IndexedRecord> before, List<IndexedRecord> after) {
    this.kind = kind;
    this.cause = kind.equals("assessments") ? ChangeCause.NEW_ASSESSMENT : ChangeCause.NEW_EVIDENCE;
    this.before = byKey(before);
    this.after = byKey(after);
  }

  List<InputChange> changes() {
    List<InputChange> changes = new ArrayList<>();
    after.forEach((key, row) -> changes.addAll(compare(cause, row, before.get(key), row)));
    gone().forEach(row -> changes.addAll(compare(ChangeCause.MISSING_INPUT, row, row, null)));
    Map<Double, String> earlier = lastSources(before);
    lastSources(after)
        .forEach(
            (year, source) -> {
              if (!source.equals(earlier.get(year))) {
                changes.add(
                    new InputChange(cause, kind, "", year, "source", earlier.get(year), source));
              }
            });
    return changes;
  }

  /**
   * Of the sources that both tables have for a year, the one that was issued last, and so stands.
   */
  private Map<Double, String> lastSources(Map<List<Object>, IndexedRecord> rows) {
    Map<Double, String> sources = new TreeMap<>();
    rows.forEach(
        (key, row) -> {
          Double year = year(row);
          if (year != null && before.containsKey(key) && after.containsKey(key)) {
            sources.put(year, Cells.text(cell(row, "source")));
          }
        });
    return sources;
  }

  /** The earlier rows, with this cause's changes alone. */
  List<IndexedRecord> withOnly(ChangeCause chosen) {
    List<IndexedRecord> rows = new ArrayList<>((chosen == cause ? after : before).values());
    if (chosen == ChangeCause.MISSING_INPUT) {
      rows.removeAll(gone());
    } else if (chosen == cause) {
      rows.addAll(0, gone());
      // Stable, since the rows of one year may be in an order that decides between them.
      rows.sort(
          Comparator.<IndexedRecord>comparingInt(
                  row -> cell(row, "kind") instanceof Enum<?> symbol ? rank(symbol) : 0)
              .thenComparing(row -> Cells.text(cell(row, "index")))
              .thenComparingDouble(row -> Objects.requireNonNullElse(year(row), 0.0)));
    }
    return rows;
  }

  @SuppressWarnings("EnumOrdinal") // A stock's input lists its series in this order.
  private static int rank(Enum<?> symbol) {
    return symbol.ordinal();
  }

  private List<IndexedRecord> gone() {
    return before.entrySet().stream()
        .filter(row -> !after.containsKey(row.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  private List<InputChange> compare(
      ChangeCause why,
      IndexedRecord row,
      @Nullable IndexedRecord from,
      @Nullable IndexedRecord to) {
    String name = Cells.text(cell(row, "index")) + Cells.text(cell(row, "source"));
    InputChange place = new InputChange(why, kind, name, year(row), "", null, null);
    List<InputChange> changes = InputDifference.differing(place, figures(from), figures(to));
    // Nobody states this, so it is news only of a row that stays.
    changes.removeIf(it -> it.getColumn().equals("superseded") && (from == null || to == null));
    return changes;
  }

  /** A series' value goes by the name of its kind, as one survey may have several. */
  private static Map<String, Object> figures(@Nullable IndexedRecord row) {
    Map<String, Object> figures = new LinkedHashMap<>();
    Map<String, Object> values = InputDifference.values("", row);
    values.forEach(
        (column, value) -> {
          if (!KEYS.contains(column) && !NOT_STATED.contains(column)) {
            boolean ofKind = column.equals("value") && values.containsKey("kind");
            figures.put(ofKind ? Cells.text(values.get("kind")) : column, value);
          }
        });
    return figures;
  }

  private static Map<List<Object>, IndexedRecord> byKey(List<IndexedRecord> rows) {
    Map<List<Object>, IndexedRecord> keyed = new LinkedHashMap<>();
    for (IndexedRecord row : rows) {
      List<Object> key = new ArrayList<>();
      KEYS.forEach(column -> key.add(Cells.text(cell(row, column))));
      while (keyed.containsKey(key)) {
        key.add("again");
      }
      keyed.put(key, row);
    }
    return keyed;
  }

  private static @Nullable Double year(IndexedRecord row) {
    return cell(row, "year") instanceof Number year ? year.doubleValue() : null;
  }

  private static @Nullable Object cell(IndexedRecord row, String column) {
    Schema.Field field = row.getSchema().getField(column);
    return field == null ? null : row.get(field.pos());
  }
}
