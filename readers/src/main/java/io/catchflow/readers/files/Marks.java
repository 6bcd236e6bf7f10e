package io.catchflow.readers.files;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.Column;
import io.catchflow.readers.sheets.Line;
import io.catchflow.readers.sheets.Sheet;
import java.util.EnumSet;
import java.util.Set;

/** Finds which decimal mark a sheet's figures have. */
final class Marks {
  private Marks() {}

  /** The mark that the figures prove. A comma-separated file never gets a decimal comma. */
  static DecimalMark of(Found found) throws BadInput {
    Set<DecimalMark> proved = EnumSet.noneOf(DecimalMark.class);
    Sheet.Cursor lines = found.sheet().below(found.line());
    for (Line line = lines.next(); line != null; line = lines.next()) {
      for (Column column : found.reading().figures()) {
        int i = column.index();
        if (i >= 0 && i < line.cells().size() && !line.numbers().get(i) && !line.repeats().get(i)) {
          note(line.cells().get(i), proved);
        }
      }
    }
    char separator = found.line().separator();
    if (proved.equals(Set.of(DecimalMark.COMMA))) {
      return separator == ',' ? DecimalMark.UNKNOWN : DecimalMark.COMMA;
    }
    if (proved.equals(Set.of(DecimalMark.POINT))) {
      return DecimalMark.POINT;
    }
    boolean pointIsUsual = separator == ',' || (separator != ';' && proved.isEmpty());
    return pointIsUsual ? DecimalMark.LIKELY_POINT : DecimalMark.UNKNOWN;
  }

  private static void note(String cell, Set<DecimalMark> proved) {
    // With one point and no comma, a cell could only prove the point once more.
    if (!proved.contains(DecimalMark.POINT)
        || cell.indexOf(',') >= 0
        || cell.indexOf('.') != cell.lastIndexOf('.')) {
      DecimalMark.provedBy(withoutFlag(Row.trim(cell))).ifPresent(proved::add);
    }
  }

  private static String withoutFlag(String cell) {
    int end = cell.length();
    while (end > 0 && (Character.isLetter(cell.charAt(end - 1)) || cell.charAt(end - 1) == ' ')) {
      end--;
    }
    return cell.substring(0, end);
  }
}
