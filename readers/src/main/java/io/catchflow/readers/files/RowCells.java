package io.catchflow.readers.files;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.LandingFlag;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.headings.YearCell;
import io.catchflow.readers.layouts.Column;
import io.catchflow.readers.layouts.Header;
import io.catchflow.readers.layouts.Reading.Trait;
import io.catchflow.readers.layouts.Reasons;
import io.catchflow.readers.layouts.Statements;
import io.catchflow.readers.sheets.Line;
import io.catchflow.readers.sheets.TextFile;
import io.catchflow.schemas.RejectionCause;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each line's cells as its layout is to see them, and notes what sets the row apart. */
final class RowCells {
  private static final int MOST_LABELS = 10_000;

  private final Found found;
  private final List<Integer> others;
  private final Map<String, Boolean> totals = new HashMap<>();
  private long rest;
  private boolean subtotal;

  RowCells(Found found) {
    this.found = found;
    this.others = found.shape().others(found.header());
  }

  List<String> of(Line line, DecimalMark mark) throws BadInput {
    List<String> cells = found.shape().cells(line);
    requireText(cells);
    boolean typed = !line.numbers().isEmpty() || !line.repeats().isEmpty();
    for (Column figure : typed ? found.reading().figures() : List.<Column>of()) {
      int at = figure.index();
      if (at >= 0 && line.repeats().get(at) && !Header.isYear(found.shape().headings().get(at))) {
        // A figure that is merged over several rows counts once.
        cells.set(at, "");
      } else if (at >= 0 && line.numbers().get(at)) {
        cells.set(at, mark.respell(cells.get(at)));
      }
    }
    rest = 0;
    subtotal = false;
    for (int i : others) {
      rest = mix(rest, cells.get(i));
      subtotal |= isTotal(cells.get(i));
    }
    // A layout that sums may make one key of several cells, so there only the same cells are a
    // repeat.
    for (int i = 0; found.reading().is(Trait.SUMS) && i < cells.size(); i++) {
      rest = mix(rest, cells.get(i));
    }
    return cells;
  }

  private void requireText(List<String> cells) throws BadInput {
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).indexOf(TextFile.UNDECODABLE) >= 0) {
        throw new BadInput(
            RejectionCause.UNDECODABLE,
            "the line is not in the encoding that the file was read in; name the right one, as in"
                + " --encoding windows-1250");
      } else if (cells.get(i).equals(Line.NESTED) && found.header().isTaken(i)) {
        throw new BadInput(
            RejectionCause.MALFORMED,
            BadInput.quote(found.shape().headings().get(i))
                + " is an object or a list, not one value");
      }
    }
  }

  private boolean isTotal(String cell) {
    if (totals.size() > MOST_LABELS) {
      totals.clear();
    }
    return Reasons.isTotal(cell)
        || (found.reading().is(Trait.PLAIN)
            && !DecimalMark.startsAsNumber(cell)
            && totals.computeIfAbsent(cell, Label::namesATotal));
  }

  /**
   * A hash of the last row's other cells. Two months of one year are different rows, though their
   * records may be alike.
   */
  long rest(String year) {
    return year.length() > "yyyy".length() && !year.endsWith(".0") ? mix(rest, year) : rest;
  }

  /** Whether one of those cells says that the row is a total. */
  boolean isSubtotal() {
    return subtotal;
  }

  /** A step of the 64-bit FNV-1a hash, with the length to mark where the cell ends. */
  private static long mix(long hash, String cell) {
    long prime = 0x100000001b3L;
    long mixed = (hash ^ (cell.length() + 1)) * prime;
    for (int i = 0; i < cell.length(); i++) {
      mixed = (mixed ^ cell.charAt(i)) * prime;
    }
    return mixed;
  }

  /** Puts a year that is written as a season, a quarter or with a footnote as its kind reads it. */
  static void simplifyYear(
      String year, Map<String, String> cells, boolean isCatch, Statements out) {
    cells.put("year", isCatch ? YearCell.whole(year) : YearCell.withoutSeason(year));
    if (YearCell.isSeason(year)) {
      out.remark("a season such as 2017/18 is read as its first year");
    } else if (isCatch && YearCell.isPreliminary(year)) {
      cells.merge(
          "flags", LandingFlag.PRELIMINARY.word(), (flags, more) -> Row.trim(flags + " " + more));
    }
  }
}
