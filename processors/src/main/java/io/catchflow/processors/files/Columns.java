package io.catchflow.processors.files;

import static io.catchflow.processors.cleaning.BadInput.quote;

import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.processors.cleaning.Row;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Which cell of a line belongs to which column. */
final class Columns {
  private final List<String> headings;
  private final Map<String, Integer> known = new LinkedHashMap<>();
  private final List<Integer> ignored = new ArrayList<>();
  private int needed;

  Columns(Header header) throws BadInput {
    headings = header.headings();
    for (int i = 0; i < headings.size(); i++) {
      Optional<String> column = header.kind().column(headings.get(i));
      if (column.isPresent() && known.put(column.get(), i) != null) {
        throw new BadInput(
            RejectionCause.MALFORMED,
            "the header has the column " + column.get() + " twice, so no row was read");
      }
      if (column.isEmpty()) {
        ignored.add(i);
      }
      if (!Row.trim(headings.get(i)).isEmpty()) {
        needed = i + 1;
      }
    }
  }

  /** The headings that name no column of the kind, quoted. */
  List<String> ignoredHeadings() {
    return ignored.stream()
        .map(headings::get)
        .filter(heading -> !heading.isBlank())
        .map(BadInput::quote)
        .toList();
  }

  /** A line that carries no record: empty, a comment, or the header again. */
  boolean isFiller(List<String> cells) {
    if (cells.isEmpty()) {
      return false;
    }
    return cells.stream().allMatch(cell -> Row.trim(cell).isEmpty())
        || (cells.size() < needed && cells.get(0).startsWith("#"))
        || cells.equals(headings);
  }

  /** The known columns' cells. A line that is too short or too long may be shifted or cut off. */
  Map<String, String> read(List<String> cells) throws BadInput {
    if (cells.isEmpty()) {
      throw new BadInput(RejectionCause.MALFORMED, "a quote is misplaced or never closed");
    }
    boolean overflows = cells.stream().skip(needed).anyMatch(cell -> !Row.trim(cell).isEmpty());
    if (cells.size() < needed || overflows) {
      throw new BadInput(
          RejectionCause.MALFORMED,
          "the header has %s cells, but the line starting %s has %s"
              .formatted(needed, quote(cells.get(0)), cells.size()));
    }
    Map<String, String> byColumn = new HashMap<>();
    known.forEach((column, index) -> byColumn.put(column, CsvText.unguard(cells.get(index))));
    return byColumn;
  }

  /** The cells of the named but ignored columns, such as gear, which can set two rows apart. */
  List<String> rest(List<String> cells) {
    return ignored.isEmpty()
        ? List.of()
        : ignored.stream().filter(i -> !headings.get(i).isBlank()).map(cells::get).toList();
  }
}
