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
 * @param separator what parted the cells; a comma for JSON, and {@link #TYPED} for a workbook
 * @param numbers the cells that the format holds as numbers, which have a decimal point
 * @param repeats the cells that only repeat a merged cell above them
 * @param problem why there are no cells
 */
public record Line(
    int first,
    int last,
    List<String> cells,
    char separator,
    BitSet numbers,
    BitSet repeats,
    @Nullable BadInput problem) {
  /** Stands for a JSON object or array, where a cell can hold neither. It is a noncharacter. */
  public static final String NESTED = "\ufffe";

  /** Stands for the separator of cells that were typed one by one. */
  public static final char TYPED = '\0';

  private static final BitSet NONE = new BitSet(0);

  static Line ofCells(int line, List<String> cells, char separator, BitSet numbers) {
    return new Line(line, line, cells, separator, numbers, NONE, null);
  }

  static Line ofText(int first, int last, List<String> cells, char separator) {
    return new Line(first, last, cells, separator, NONE, NONE, null);
  }

  static Line broken(int line, BadInput problem) {
    return new Line(line, line, List.of(), ',', NONE, NONE, problem);
  }

  /** With so many cells: those beyond are cut off, and those lacking are empty. */
  Line ofWidth(int width) {
    if (problem != null || cells.size() == width) {
      return this;
    }
    List<String> fitted = new ArrayList<>(cells.subList(0, Math.min(width, cells.size())));
    fitted.addAll(Collections.nCopies(width - fitted.size(), ""));
    return new Line(first, last, fitted, separator, numbers, repeats, null);
  }

  /** With other cells, and down to another line. */
  public Line with(int lastLine, List<String> others) {
    return new Line(first, lastLine, others, separator, numbers, repeats, problem);
  }

  /** With a cell that repeats one above it. */
  public Line repeating(int column, String cell) {
    List<String> filled = new ArrayList<>(ofWidth(Math.max(cells.size(), column + 1)).cells());
    filled.set(column, cell);
    BitSet more = (BitSet) repeats.clone();
    more.set(column);
    return new Line(first, last, filled, separator, numbers, more, null);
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
