package io.catchflow.processors.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.Reader;
import java.io.StringReader;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Splits a file's lines into cells, and can start again after a line with a stray quote. */
final class CsvLines {
  /**
   * A CSV record and the lines that it stands on.
   *
   * @param cells empty if the quotes cannot be made sense of
   */
  record Line(int first, int last, List<String> cells) {}

  private final TextFile file;
  private final char separator;
  private Iterator<CsvRecord> records;
  private int nextLine;

  CsvLines(TextFile file, char separator, int firstLine) {
    this.file = file;
    this.separator = separator;
    this.nextLine = firstLine;
    this.records = records(file.from(firstLine), separator);
  }

  /** The cells of one line on its own; none if its quotes cannot be made sense of. */
  static List<String> split(String line, char separator) {
    return cellsOf(records(new StringReader(line), separator));
  }

  private static Iterator<CsvRecord> records(Reader text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(true)
        .ofCsvRecord(text)
        .iterator();
  }

  private static List<String> cellsOf(Iterator<CsvRecord> records) {
    try {
      return records.hasNext() ? records.next().getFields() : List.of("");
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  Optional<Line> next() {
    if (nextLine > file.lineCount()) {
      return Optional.empty();
    }
    int first = nextLine;
    List<String> cells = cellsOf(records);
    if (cells.isEmpty()) {
      resumeAfter(first);
      return Optional.of(new Line(first, first, cells));
    }
    int last = first;
    for (String cell : cells) {
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        last += (int) (cell + " ").lines().count() - 1;
      }
    }
    nextLine = last + 1;
    return Optional.of(new Line(first, last, cells));
  }

  /** Carries on from the line after this one, whatever quote was open. */
  void resumeAfter(int line) {
    nextLine = line + 1;
    records = records(file.from(nextLine), separator);
  }
}
