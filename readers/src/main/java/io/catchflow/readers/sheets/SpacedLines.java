package io.catchflow.readers.sheets;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.refusal.Limits;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a file's lines at runs of spaces, as R's write.table and many models write tables. */
final class SpacedLines implements Sheet.Cursor {
  static final char SEPARATOR = ' ';

  private static final Pattern CELL = Pattern.compile("\"([^\"]*)\"|\\S+");

  private final TextFile file;
  private int nextLine;

  SpacedLines(TextFile file, int firstLine) {
    this.file = file;
    this.nextLine = firstLine;
  }

  /** The line as a header, if the next has as many cells, or one more, with a number among them. */
  static Optional<Line> header(TextFile file, int line) {
    SpacedLines lines = new SpacedLines(file, line);
    Line header = lines.next();
    Line row = lines.next();
    if (header == null
        || row == null
        || header.cells().size() < 2
        || header.cells().size() > Limits.COLUMNS) {
      return Optional.empty();
    }
    int more = row.cells().size() - header.cells().size();
    boolean hasFigures = row.cells().stream().filter(DecimalMark::isNumber).count() > 1;
    return hasFigures && (more == 0 || more == 1) ? Optional.of(header) : Optional.empty();
  }

  @Override
  public @Nullable Line next() {
    if (nextLine > file.lineCount()) {
      return null;
    }
    int line = nextLine++;
    List<String> cells =
        CELL.matcher(file.line(line))
            .results()
            .limit(Limits.COLUMNS + 1L)
            .map(cell -> Objects.requireNonNullElse(cell.group(1), cell.group()))
            .toList();
    return Line.ofText(line, line, cells, SEPARATOR);
  }
}
