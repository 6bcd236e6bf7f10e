package io.catchflow.readers.sheets;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits a file's lines into cells, and can start again after a line with a stray quote. */
final class CsvLines implements Sheet.Cursor {
  private final TextFile file;
  private final char separator;
  private Iterator<CsvRecord> records;
  private int nextLine;

  CsvLines(TextFile file, char separator, int firstLine) {
    this.file = file;
    this.separator = separator;
    this.nextLine = firstLine;
    this.records = records(file, separator, firstLine);
  }

  private static Iterator<CsvRecord> records(TextFile file, char separator, int firstLine) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(true)
        .ofCsvRecord(file.from(firstLine))
        .iterator();
  }

  @Override
  public @Nullable Line next() {
    if (nextLine > file.lineCount()) {
      return null;
    }
    int first = nextLine;
    List<String> cells;
    try {
      cells = records.hasNext() ? records.next().getFields() : List.of("");
    } catch (CsvParseException e) {
      resumeAfter(first);
      return Line.broken(
          first,
          new BadInput(
              RejectionCause.MALFORMED,
              "a quote is misplaced or never closed, or the line is far too long"));
    }
    int last = first;
    for (String cell : cells) {
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        last += (int) (cell + " ").lines().count() - 1;
      }
    }
    nextLine = last + 1;
    return Line.ofText(first, Math.min(last, file.lineCount()), cells, separator);
  }

  @Override
  public void resumeAfter(int line) {
    nextLine = line + 1;
    records = records(file, separator, nextLine);
  }
}
