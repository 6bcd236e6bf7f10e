package io.catchflow.readers.files;

import io.catchflow.processors.cells.Row;
import io.catchflow.readers.sheets.Line;
import io.catchflow.readers.sheets.Sheet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lines whose empty first cells repeat those above, as in a pivot table, or a merged cell that was
 * saved as CSV.
 */
final class FilledLines implements Sheet.Cursor {
  private final Sheet.Cursor lines;
  private final Runnable onUse;
  private List<String> above = List.of();

  FilledLines(Sheet.Cursor lines, Runnable onUse) {
    this.lines = lines;
    this.onUse = onUse;
  }

  @Override
  public @Nullable Line next() {
    Line line = lines.next();
    if (line == null || line.isBlank() || line.problem() != null) {
      return line;
    }
    int width = Math.min(above.size(), line.cells().size());
    for (int i = 0; i < width && Row.trim(line.cells().get(i)).isEmpty(); i++) {
      line = line.repeating(i, above.get(i));
      onUse.run();
    }
    above = line.cells();
    return line;
  }

  @Override
  public void resumeAfter(int line) {
    lines.resumeAfter(line);
  }
}
