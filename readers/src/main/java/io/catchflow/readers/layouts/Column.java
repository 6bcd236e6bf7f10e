package io.catchflow.readers.layouts;

import java.util.List;

/** A place in a row. One that the table lacks gives empty cells. */
public record Column(int index) {
  static final Column NONE = new Column(-1);

  boolean exists() {
    return index >= 0;
  }

  String of(List<String> row) {
    return index < 0 ? "" : row.get(index);
  }

  /** The first of the columns' cells that is not empty. */
  static String first(List<String> row, Column... columns) {
    for (Column column : columns) {
      if (!column.of(row).isEmpty()) {
        return column.of(row);
      }
    }
    return "";
  }
}
