package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rows under a header, each as wide as it. The later ones are opened only if the first leave a
 * doubt.
 */
public final class Body {
  /** So many cells of a column show what it holds. */
  public static final int SAMPLE = 30;

  /** Goes through all rows. */
  public interface Scanner {
    void scan(Consumer<List<String>> row) throws BadInput;
  }

  private final List<List<String>> first;
  private final Scanner all;
  private @Nullable Map<Integer, List<String>> throughout;

  /** Takes the first rows, and the way to all. */
  public Body(List<List<String>> first, Scanner all) {
    this.first = first;
    this.all = all;
  }

  static Body of(List<List<String>> rows) {
    return new Body(rows.subList(0, Math.min(SAMPLE, rows.size())), rows::forEach);
  }

  void scan(Consumer<List<String>> row) throws BadInput {
    all.scan(row);
  }

  /** A column's first cells that have a value, however far down they start. */
  List<String> sample(Column column) {
    List<String> cells =
        first.stream().map(column::of).filter(cell -> !Row.isNoValue(cell)).toList();
    return !cells.isEmpty() || !column.exists()
        ? cells
        : throughout().getOrDefault(column.index(), List.of());
  }

  private Map<Integer, List<String>> throughout() {
    if (throughout == null) {
      Map<Integer, List<String>> found = new HashMap<>();
      throughout = found;
      try {
        all.scan(row -> note(row, found));
      } catch (BadInput e) {
        // The table is too large to open, and is refused for that when its rows are read.
        found.clear();
      }
    }
    return throughout;
  }

  private static void note(List<String> row, Map<Integer, List<String>> found) {
    for (int i = 0; i < row.size(); i++) {
      List<String> cells = found.computeIfAbsent(i, none -> new ArrayList<>());
      if (cells.size() < SAMPLE && !Row.isNoValue(row.get(i))) {
        cells.add(row.get(i));
      }
    }
  }
}
