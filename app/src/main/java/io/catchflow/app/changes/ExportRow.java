package io.catchflow.app.changes;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.CsvText;
import io.catchflow.readers.sheets.HeapBudget;
import io.catchflow.readers.sheets.Line;
import io.catchflow.readers.sheets.Sheet;
import io.catchflow.readers.sheets.Sheets;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row of one of an export's tables. A spreadsheet may have saved the table again since: in
 * another encoding, with semicolons and decimal commas, in another order, or as a workbook.
 */
final class ExportRow {
  private static final String REMEDY = "; --since needs a folder that run or export wrote";
  private static final int HEADER_LINES = 3;

  private final Path file;
  private final Map<String, Integer> columns;
  private final Line line;

  private ExportRow(Path file, Map<String, Integer> columns, Line line) {
    this.file = file;
    this.columns = columns;
    this.line = line;
  }

  /** The table's file, as CSV or else as a workbook, if the folder has it. */
  static Optional<Path> find(Path folder, String name) {
    return Stream.of(name, name.replace(".csv", ".xlsx"))
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /**
   * Passes on each row of a table.
   *
   * @param key a column by which its header is known
   * @throws UsageException if the table is absent or damaged
   */
  static void read(Path folder, String name, String key, Consumer<ExportRow> each)
      throws IOException {
    Path file =
        find(folder, name)
            .orElseThrow(() -> new UsageException(folder.resolve(name) + " is missing" + REMEDY));
    try {
      for (Sheet sheet : Sheets.open(file, place -> null, new HeapBudget()).all()) {
        for (Line header : sheet.top(HEADER_LINES)) {
          Map<String, Integer> columns = new HashMap<>();
          for (int i = 0; i < header.cells().size(); i++) {
            columns.putIfAbsent(Row.trim(header.cells().get(i)).toLowerCase(Locale.ROOT), i);
          }
          if (columns.containsKey(key)) {
            rows(file, columns, sheet.below(header), each);
            return;
          }
        }
      }
    } catch (BadInput e) {
      throw new UsageException(file + ": " + e.getMessage() + REMEDY);
    }
    throw new UsageException(file + ":1: there is no column " + key + REMEDY);
  }

  private static void rows(
      Path file, Map<String, Integer> columns, Sheet.Cursor lines, Consumer<ExportRow> each) {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      ExportRow row = new ExportRow(file, columns, line);
      if (line.problem() != null) {
        throw row.wrong(String.valueOf(line.problem().getMessage()));
      } else if (!line.isBlank()) {
        each.accept(row);
      }
    }
  }

  boolean has(String column) {
    return columns.containsKey(column);
  }

  String text(String column) {
    Integer at = columns.get(column);
    if (at == null) {
      throw wrong("there is no column " + column);
    }
    return at < line.cells().size() ? CsvText.unguard(Row.trim(line.cells().get(at))) : "";
  }

  /** Null if the cell is empty, or the table has no such column. */
  @Nullable String optional(String column) {
    return has(column) && !text(column).isEmpty() ? text(column) : null;
  }

  /** An export groups no digits, so a lone mark of either kind is the decimal one. */
  @Nullable Double number(String column) {
    String text = text(column);
    DecimalMark mark =
        DecimalMark.provedBy(text)
            .orElse(text.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT);
    try {
      BigDecimal number = new Row(Map.of(column, text), mark).decimal(column);
      if (number != null && !Double.isFinite(number.doubleValue())) {
        throw wrong(column + " is not a finite number");
      }
      return number == null ? null : number.doubleValue();
    } catch (BadInput e) {
      throw wrong(column + " is " + BadInput.quote(text) + ", which is not a number");
    }
  }

  double required(String column) {
    Double number = number(column);
    if (number == null) {
      throw wrong(column + " is empty");
    }
    return number;
  }

  @Nullable Integer year() {
    Double year = number("year");
    return year == null ? null : year.intValue();
  }

  <E extends Enum<E>> E symbol(String column, Class<E> type) {
    try {
      return Enum.valueOf(type, text(column).toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw wrong(column + " is " + BadInput.quote(text(column)) + ", which is not known");
    }
  }

  /** A hash in hexadecimal, or empty if there is none, or a spreadsheet took it for a number. */
  String hash(String column) {
    String text = Objects.requireNonNullElse(optional(column), "");
    return text.matches("([0-9a-f]{16})+") ? text : "";
  }

  UsageException wrong(String reason) {
    return new UsageException(file + ":" + line.first() + ": " + reason + REMEDY);
  }
}
