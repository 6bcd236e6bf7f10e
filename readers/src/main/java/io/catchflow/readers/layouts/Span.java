package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import java.util.Map;

/**
 * The years from a series' first filled cell to its last. An empty cell between them is a missing
 * figure. One outside only squares the table off, and states nothing.
 */
final class Span {
  private int first = Integer.MAX_VALUE;
  private int last = Integer.MIN_VALUE;

  void note(String year, String cell) {
    int number = number(year);
    if (!cell.isEmpty() && number > 0) {
      first = Math.min(first, number);
      last = Math.max(last, number);
    }
  }

  boolean covers(String year) {
    int number = number(year);
    return number >= first && number <= last;
  }

  /** Zero if it is no year. */
  static int number(String year) {
    try {
      return new Row(Map.of("year", year), DecimalMark.POINT).year("year");
    } catch (BadInput e) {
      return 0;
    }
  }
}
