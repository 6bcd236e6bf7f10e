package io.catchflow.studies.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.catchflow.processors.cells.Cells;
import io.catchflow.readers.files.CsvText;
import io.catchflow.schemas.Quantiles;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes CSV a cell at a time. Text is guarded against being run as a formula; numbers are not. */
public final class CsvOut {
  /** More than any estimate can claim. The topics keep every digit. */
  private static final int ESTIMATE_DIGITS = 6;

  private final CsvWriter csv;
  private final List<String> row = new ArrayList<>();

  /** Starts a table by writing its header. */
  public CsvOut(Writer to, List<String> header) {
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(to);
    csv.writeRecord(header);
  }

  /** Adds cells of text, exact numbers or enums. Null is an empty cell. */
  public CsvOut cells(@Nullable Object... values) {
    for (Object value : values) {
      row.add(value instanceof String text ? CsvText.guard(text) : Cells.text(value));
    }
    return this;
  }

  /** Adds a cell that is known to be a number or empty, as it is. */
  public CsvOut number(String digits) {
    row.add(digits);
    return this;
  }

  public CsvOut estimate(@Nullable Double value) {
    return number(value == null ? "" : rounded(value));
  }

  /** Adds the five quantiles, or five empty cells. */
  public CsvOut quantiles(@Nullable Quantiles q) {
    if (q == null) {
      return cells("", "", "", "", "");
    }
    return estimate(q.getQ025())
        .estimate(q.getQ25())
        .estimate(q.getQ50())
        .estimate(q.getQ75())
        .estimate(q.getQ975());
  }

  /** Adds the 2.5%, 50% and 97.5% quantiles, or three empty cells. */
  public CsvOut interval(@Nullable Quantiles q) {
    return q == null
        ? cells("", "", "")
        : estimate(q.getQ025()).estimate(q.getQ50()).estimate(q.getQ975());
  }

  public void endRow() {
    csv.writeRecord(row);
    row.clear();
  }

  public void flush() throws IOException {
    csv.flush();
  }

  public static String rounded(double value) {
    double size = Math.abs(value);
    if (!(size > 1e-20 && size < 1e20)) {
      return Cells.text(value);
    }
    int scale = ESTIMATE_DIGITS - 1 - (int) Math.floor(Math.log10(size));
    long digits = Math.round(value * Math.pow(10, scale));
    while (digits % 10 == 0 && scale > 0) {
      digits /= 10;
      scale--;
    }
    return BigDecimal.valueOf(digits, scale).toPlainString();
  }
}
