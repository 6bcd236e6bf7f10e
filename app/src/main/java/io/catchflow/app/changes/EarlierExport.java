package io.catchflow.app.changes;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.history.FitInputs;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.CsvText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stocks of a folder that {@code run} or {@code export} wrote. */
public final class EarlierExport {
  private static final String REMEDY = "; --since needs an export as Catchflow wrote it";

  private final Path folder;
  private final Map<String, PublishedStatus> stocks = new TreeMap<>();

  private record Row(Path file, NamedCsvRecord record) {
    String text(String column) {
      return record
          .findField(column)
          .map(CsvText::unguard)
          .orElseThrow(() -> wrong("there is no column " + column));
    }

    @Nullable Double number(String column) {
      String text = text(column);
      if (text.isEmpty()) {
        return null;
      }
      if (!text.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")) {
        throw wrong(column + " is " + BadInput.quote(text) + ", which is not a number");
      }
      return Double.valueOf(text);
    }

    /** As a status record's figure is written, so that 5.0 and 5 are one. */
    String figure(String column) {
      return Cells.text(number(column));
    }

    @Nullable Integer year() {
      Double year = number("year");
      return year == null ? null : year.intValue();
    }

    UsageException wrong(String reason) {
      return new UsageException(
          file + ":" + record.getStartingLineNumber() + ": " + reason + REMEDY);
    }
  }

  /**
   * Reads the whole folder now, so that a new export may replace it.
   *
   * @throws UsageException if it is not an export
   */
  public EarlierExport(Path folder) throws IOException {
    this.folder = folder;
    if (!Files.isDirectory(folder)) {
      throw new UsageException("--since: " + folder + " is not a folder");
    }
    Map<String, Row> headlines = new HashMap<>();
    Map<String, FitInputs> grounds = new HashMap<>();
    read(
        "stock-status.csv",
        row -> {
          if (headlines.put(row.text("stock"), row) != null) {
            throw row.wrong("the stock has a second row");
          }
          grounds.put(row.text("stock"), new FitInputs());
        });
    read("landings.csv", row -> addLanding(row, groundsOf(row, grounds)));
    read("series.csv", row -> addObservation(row, groundsOf(row, grounds)));
    read(
        "fits.csv", row -> groundsOf(row, grounds).addFit(row.text("method"), row.text("version")));
    headlines.forEach((stock, row) -> stocks.put(stock, standing(row, groundsOf(row, grounds))));
  }

  Path folder() {
    return folder;
  }

  Map<String, PublishedStatus> stocks() {
    return stocks;
  }

  private static FitInputs groundsOf(Row row, Map<String, FitInputs> grounds) {
    FitInputs found = grounds.get(row.text("stock"));
    if (found == null) {
      throw row.wrong("stock-status.csv has no stock " + BadInput.quote(row.text("stock")));
    }
    return found;
  }

  private static void addLanding(Row row, FitInputs grounds) {
    Integer year = row.year();
    if (year == null) {
      throw row.wrong("the year is empty");
    }
    grounds.addLanding(year, row.figure("tonnes"), row.text("state"));
  }

  private static void addObservation(Row row, FitInputs grounds) {
    grounds.addObservation(
        row.text("index"),
        row.text("kind"),
        row.figure("year"),
        row.figure("value"),
        row.figure("cv"));
  }

  private static PublishedStatus standing(Row row, FitInputs grounds) {
    // Not every export has this column.
    String settings = row.record().findField("settings_hash").orElse("");
    return new PublishedStatus(
        row.text("status"),
        row.text("method"),
        row.number("q50"),
        row.number("p_overfished"),
        grounds.toRecord(row.year(), row.text("input_hash"), row.text("model_hash"), settings));
  }

  private void read(String name, Consumer<Row> each) throws IOException {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new UsageException(file + " is missing" + REMEDY);
    }
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      rows.forEach(row -> each.accept(new Row(file, row)));
    } catch (CsvParseException | UncheckedIOException e) {
      if (e.getCause() instanceof UsageException wrong) {
        throw wrong;
      }
      String cause = e.getCause() == null ? e.getMessage() : e.getCause().getMessage();
      throw new UsageException(file + ": " + BadInput.printable(String.valueOf(cause)) + REMEDY);
    }
  }
}
