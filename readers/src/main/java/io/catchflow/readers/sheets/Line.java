package io.catchflow.readers.sheets;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a sheet, and the lines that it stands on.
 *
 * @param separator what parted the cells; a comma if the format has none
 * @param numbers the cells that the format holds as numbers, which have a decimal point
 * @param problem why there are no cells
 */
public record Line(
    int first,
    int last,
    List<String> cells,
    char separator,
    BitSet numbers,
    @Nullable BadInput problem) {
  /** Stands for a JSON object or array, where a cell can hold neither. It is a noncharacter. */
  public static final String NESTED = "\ufffe";

  private static final BitSet NONE = new BitSet(0);

  static Line ofText(int first, int last, List<String> cells, char separator) {
    return new Line(first, last, cells, separator, NONE, null);
  }

  static Line broken(int line, BadInput problem) {
    return new Line(line, line, List.of(), ',', NONE, problem);
  }

  /** With so many cells: those beyond are cut off, and those lacking are empty. */
  Line ofWidth(int width) {
    if (problem != null || cells.size() == width) {
      return this;
    }
    List<String> fitted = new ArrayList<>(cells.subList(0, Math.min(width, cells.size())));
    fitted.addAll(Collections.nCopies(width - fitted.size(), ""));
    return new Line(first, last, fitted, separator, numbers, null);
  }

  /** Whether nothing is written on it. */
  public boolean isBlank() {
    for (String cell : cells) {
      if (!Row.trim(cell).isEmpty()) {
        return false;
      }
    }
    return problem == null;
  }
}
