package io.catchflow.readers.sheets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The sheets of an xlsx file. A formula gives the value that was saved with it. */
final class Workbook {
  /** What a spreadsheet shows. The digits beyond are the noise of binary fractions. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
  private static final Pattern DATE_FORMAT = Pattern.compile("(?i).*(yy|dd|mmm|m/d|d/m).*");
  private static final int FIRST_DATE_FORMAT = 14;
  private static final int LAST_DATE_FORMAT = 22;

  /** Day 3000 is in 1908. A smaller number in a cell that is formatted for dates is a year. */
  private static final int FIRST_DAY = 3000;

  private static final Pattern FAR_CELL = Pattern.compile(" r=[\"']\\$?[A-Za-z]{4}");
  private static final Pattern WRAP = Pattern.compile(" ?(_x000D_|[\\r\\n])++ ?");
  private static final int LONGEST_ADDRESS = 16;
  private static final int SCAN_BYTES = 64 * 1024;
  private static final int HEAP_PER_ROW = 150;
  private static final int HEAP_PER_CELL = 30;

  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final HeapBudget budget;
  private final MergedCells merged;

  Workbook(HeapBudget budget, MergedCells merged) {
    this.merged = merged;
    this.budget = budget;
  }

  /**
   * Refuses a cell such as ZZZZZZ1, which lies beyond any spreadsheet's last column. The library
   * would make room for all the cells before it.
   */
  static void requireNearCells(InputStream xml) throws IOException, BadInput {
    String carried = "";
    for (byte[] part = xml.readNBytes(SCAN_BYTES);
        part.length > 0;
        part = xml.readNBytes(SCAN_BYTES)) {
      String text = carried + new String(part, ISO_8859_1);
      if (FAR_CELL.matcher(text).find()) {
        throw Limits.exceeded("a sheet", Limits.COLUMNS, "columns");
      }
      carried = text.substring(Math.max(0, text.length() - LONGEST_ADDRESS));
    }
  }

  /** Gives each sheet to one of the consumers. The size when unpacked must have been checked. */
  void read(Place place, byte[] bytes, Consumer<Sheet> visible, Consumer<Place> hidden)
      throws BadInput, IOException {
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      for (var sheet : book.getSheets().toList()) {
        Place tab = place.sheet(sheet.getName());
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          visible.accept(read(tab, sheet));
        } else {
          hidden.accept(tab);
        }
      }
    } catch (RuntimeException e) {
      // The library meets a damaged part with whatever exception its parser happens to throw.
      throw new IOException(e);
    }
  }

  private Sheet read(Place tab, org.dhatim.fastexcel.reader.Sheet sheet)
      throws BadInput, IOException {
    NavigableMap<Integer, Line> rows = new TreeMap<>();
    try (var stream = sheet.openStream()) {
      for (var each = stream.iterator(); each.hasNext(); ) {
        var row = each.next();
        budget.spend(HEAP_PER_ROW + row.getCellCount());
        Line line = line(row);
        budget.spend((long) HEAP_PER_CELL * line.cells().size());
        if (!line.isBlank()) {
          rows.put(line.first(), line);
        }
      }
    }
    merged.fill(tab.tab(), rows);
    return new CellSheet(
        tab,
        new ArrayList<>(rows.values()),
        rows.size(),
        line -> asCsv(rows.get(line)),
        Optional.empty());
  }

  private Line line(org.dhatim.fastexcel.reader.Row row) throws BadInput {
    List<String> cells = new ArrayList<>();
    BitSet numbers = new BitSet();
    for (int i = 0; i < row.getCellCount(); i++) {
      Cell cell = row.getCell(i);
      String text = cell == null ? "" : text(cell);
      if (!text.isEmpty()) {
        if (i >= Limits.COLUMNS) {
          throw Limits.exceeded("row " + row.getRowNum(), Limits.COLUMNS, "columns");
        }
        cells.addAll(Collections.nCopies(i - cells.size(), ""));
        cells.add(text);
        numbers.set(i, cell != null && cell.getValue() instanceof BigDecimal && !isDate(cell));
      }
    }
    int number = Math.max(1, row.getRowNum());
    return Line.ofCells(number, cells, Line.TYPED, numbers);
  }

  private String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      boolean unsaved = cell.getFormula() != null && cell.getRawValue() == null;
      return unsaved
          ? "=" + cell.getFormula()
          : cell.getType() == CellType.ERROR
              ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
              : WRAP.matcher(cell.getText()).replaceAll(" ");
    }
    if (isDate(cell)) {
      LocalDateTime moment = cell.asDate();
      return (moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment)
          .toString();
    }
    double value = number.round(SHOWN).doubleValue();
    return Double.isFinite(value) ? Cells.text(value) : "Infinity";
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    boolean formatted =
        (id != null && id >= FIRST_DATE_FORMAT && id <= LAST_DATE_FORMAT)
            || dateFormats.computeIfAbsent(
                format,
                code -> DATE_FORMAT.matcher(LITERALS.matcher(code).replaceAll("")).matches());
    return formatted
        && cell.getValue() instanceof BigDecimal days
        && days.doubleValue() >= FIRST_DAY;
  }

  private static byte[] asCsv(@Nullable Line line) {
    return line == null
        ? new byte[0]
        : line.cells().stream()
            .map(
                cell -> cell.matches("[^,\"\r\n]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
            .collect(Collectors.joining(",", "", "\n"))
            .getBytes(UTF_8);
  }
}
