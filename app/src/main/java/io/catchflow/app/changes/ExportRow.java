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
import java.util.List;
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

  /** The columns that have decimals. An id may look like a number, and proves nothing. */
  private static final List<String> FIGURES =
      List.of("q50", "p_overfished", "year", "tonnes", "value", "cv", "overfished", "sustainable");

  private final Path file;
  private final Map<String, Integer> columns;
  private final DecimalMark mark;
  private final Line line;

  private ExportRow(Path file, Map<String, Integer> columns, DecimalMark mark, Line line) {
    this.mark = mark;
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
            rows(file, columns, mark(sheet, header, columns), sheet.below(header), each);
            return;
          }
        }
      }
    } catch (BadInput e) {
      throw new UsageException(file + ": " + e.getMessage() + REMEDY);
    }
    throw new UsageException(file + ":1: there is no column " + key + REMEDY);
  }

  /** The decimal mark that the figures prove, since a spreadsheet may also have grouped digits. */
  private static DecimalMark mark(Sheet sheet, Line header, Map<String, Integer> columns)
      throws BadInput {
    List<Integer> figures = FIGURES.stream().map(columns::get).filter(Objects::nonNull).toList();
    Sheet.Cursor lines = sheet.below(header);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      for (int at : figures) {
        Optional<DecimalMark> proved =
            (at < line.cells().size() && !line.numbers().get(at))
                ? DecimalMark.provedBy(Row.trim(line.cells().get(at)))
                : Optional.empty();
        if (proved.isPresent()) {
          return proved.get();
        }
      }
    }
    return header.separator() == ',' ? DecimalMark.LIKELY_POINT : DecimalMark.UNKNOWN;
  }

  private static void rows(
      Path file,
      Map<String, Integer> columns,
      DecimalMark mark,
      Sheet.Cursor lines,
      Consumer<ExportRow> each) {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      ExportRow row = new ExportRow(file, columns, mark, line);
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
    String cell = at < line.cells().size() ? Row.trim(line.cells().get(at)) : "";
    return CsvText.unguard(cell.replace('\u00a0', ' '));
  }

  /** Null if the cell is empty, or the table has no such column. */
  @Nullable String optional(String column) {
    return has(column) && !text(column).isEmpty() ? text(column) : null;
  }

  @Nullable Double number(String column) {
    String text = text(column);
    boolean stored = line.numbers().get(columns.getOrDefault(column, 0));
    try {
      BigDecimal number =
          new Row(Map.of(column, text), stored ? DecimalMark.POINT : mark).decimal(column);
      if (number != null && !Double.isFinite(number.doubleValue())) {
        throw wrong(column + " is not a finite number");
      }
      return number == null ? null : number.doubleValue();
    } catch (BadInput e) {
      String fault =
          DecimalMark.isNumber(text) ? "whose decimal mark is in doubt" : "which is not a number";
      throw wrong(column + " is " + BadInput.quote(text) + ", " + fault);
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
