package io.catchflow.studies.output;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.BadInput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A small table of results, to be written as CSV or shown to a reader. NaN is an empty cell. */
public final class NumberTable {
  private static final MathContext SHOWN = new MathContext(3);

  private final List<String> header;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  public NumberTable(String... header) {
    this.header = List.of(header);
  }

  public NumberTable add(@Nullable Object... cells) {
    if (cells.length != header.size()) {
      throw new IllegalArgumentException(cells.length + " cells under " + header);
    }
    rows.add(Arrays.asList(cells.clone()));
    return this;
  }

  public List<String> header() {
    return header;
  }

  /** The rows as a reader wants them, with numbers to three digits. */
  public List<List<String>> shown() {
    return rows.stream().map(row -> row.stream().map(NumberTable::shown).toList()).toList();
  }

  public static String shown(@Nullable Object cell) {
    if (!(cell instanceof Double number)) {
      return BadInput.printable(Cells.text(cell));
    }
    return Double.isFinite(number)
        ? Cells.text(BigDecimal.valueOf(number).round(SHOWN).doubleValue())
        : "";
  }

  public void write(OutputFolder folder, String name) throws IOException {
    folder.csv(
        name,
        header,
        csv -> {
          for (List<@Nullable Object> row : rows) {
            for (Object cell : row) {
              if (cell instanceof Double number) {
                csv.number(Double.isFinite(number) ? CsvOut.rounded(number) : "");
              } else {
                csv.cells(cell);
              }
            }
            csv.endRow();
          }
        });
  }
}
