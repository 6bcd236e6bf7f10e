package io.catchflow.readers.files;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.headings.YearCell;
import io.catchflow.readers.layouts.Body;
import io.catchflow.readers.layouts.Header;
import io.catchflow.readers.mapping.FileRule;
import io.catchflow.readers.sheets.Line;
import io.catchflow.readers.sheets.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Headers that are more than the cells of one line: those of two rows, and R's, which lacks its
 * first cell.
 */
final class HeaderLines {
  private static final Pattern UNIT_AT_END = Pattern.compile("(.*)([(\\[][^(\\[]*[)\\]])");

  private final List<String> upper;
  private final List<String> lower;
  private final int first;

  private HeaderLines(Line upper, Line lower) {
    int width = Math.max(upper.cells().size(), lower.cells().size());
    this.upper = padded(upper, width);
    this.lower = padded(lower, width);
    first =
        IntStream.range(0, width)
            .filter(i -> !(this.upper.get(i) + this.lower.get(i)).isEmpty())
            .findFirst()
            .orElse(0);
  }

  private static List<String> padded(Line line, int width) {
    return IntStream.range(0, width)
        .mapToObj(i -> i < line.cells().size() ? RowShape.heading(line.cells().get(i)) : "")
        .toList();
  }

  /** The header that a line makes with the next, if neither is one by itself. */
  static Optional<Line> joined(Sheet sheet, Line line) {
    Sheet.Cursor below = sheet.justBelow(line);
    Line next = filled(below);
    Line figures = filled(below);
    if (next != null
        && figures != null
        && new RowShape(next, FileRule.NONE, List.of()).takeUnits(figures)) {
      figures = filled(below);
    }
    if (next == null
        || figures == null
        || line.isBlank()
        || line.cells().size() < 2
        || next.cells().size() < 2
        || (!line.cells().get(0).isBlank()
            && new RowShape(line, FileRule.NONE, List.of()).takeUnits(next))) {
      return Optional.empty();
    }
    HeaderLines lines = new HeaderLines(line, next);
    return lines.standOver(padded(figures, lines.lower.size())) && lines.belongTogether()
        ? Optional.of(line.with(next.last(), lines.headings()))
        : Optional.empty();
  }

  /** The next line that is not blank, unless several are. */
  private static @Nullable Line filled(Sheet.Cursor lines) {
    Line line = lines.next();
    return line != null && line.isBlank() ? lines.next() : line;
  }

  /** Whether both are words or years, and the lower one's stand over numbers. */
  private boolean standOver(List<String> figures) {
    Predicate<String> isFigure = cell -> DecimalMark.isNumber(cell) && YearCell.number(cell) == 0;
    boolean spansYears =
        columns().anyMatch(i -> DecimalMark.isNumber(lower.get(i)) && upper.get(i).isEmpty());
    return Stream.concat(upper.stream(), lower.stream()).noneMatch(isFigure)
        && (spansYears || lower.stream().noneMatch(DecimalMark::isNumber))
        && columns()
            .anyMatch(
                i ->
                    !Header.key(lower.get(i)).matches("c?|confidential|withdrawn")
                        && !Row.isNoValue(lower.get(i))
                        && DecimalMark.isNumber(figures.get(i)));
  }

  private IntStream columns() {
    return IntStream.range(first + 1, lower.size());
  }

  private boolean belongTogether() {
    List<String> above = columns().mapToObj(upper::get).filter(cell -> !cell.isEmpty()).toList();
    List<String> beneath = columns().mapToObj(lower::get).filter(cell -> !cell.isEmpty()).toList();
    if (above.isEmpty() || upper.equals(lower)) {
      return false;
    } else if (!upper.get(first).isEmpty()
        && (lower.get(first).isEmpty() || lower.get(first).equals(upper.get(first)))) {
      return true;
    } else if (Set.copyOf(beneath).size() < beneath.size()) {
      return above.size() > 1;
    } else if (!upper.get(first).isEmpty()
        || beneath.stream()
            .map(Label::of)
            .anyMatch(label -> label.isBare() && label.quantity().saysCatch())) {
      return false;
    }
    return columns().anyMatch(i -> lower.get(i).isEmpty() && !upper.get(i).isEmpty())
        || (above.size() > 1
            && (beneath.stream().map(Label::of).anyMatch(Label::isPart)
                || above.stream()
                    .map(Label::of)
                    .anyMatch(
                        label -> label.quantity().isSeries() || label.quantity().saysCatch())));
  }

  /** An upper heading reaches to the right until the next one. */
  private List<String> headings() {
    List<String> headings = new ArrayList<>();
    String over = "";
    for (int i = 0; i < lower.size(); i++) {
      String own = lower.get(i);
      over = !upper.get(i).isEmpty() || own.isEmpty() ? upper.get(i) : over;
      boolean alone =
          i == first || own.equals(over) || DecimalMark.isNumber(own) || Header.isKey(own);
      headings.add(own.isEmpty() ? over : alone || over.isEmpty() ? own : join(over, own));
      over = i == first || own.isEmpty() || own.equals(over) ? "" : over;
    }
    return headings;
  }

  private static String join(String over, String own) {
    Matcher unit = UNIT_AT_END.matcher(over);
    if (MassUnit.isWeight(own)) {
      return "%s (%s)".formatted(over, own.replaceAll("[()\\[\\]]", ""));
    }
    return unit.matches()
        ? unit.group(1).strip() + " " + own + " " + unit.group(2)
        : over + " " + own;
  }

  /**
   * With an empty heading in front, if each row below starts with a name that the header has no
   * cell for.
   */
  static Line withRowNames(Sheet sheet, Line line) {
    Sheet.Cursor below = sheet.justBelow(line);
    List<String> names = new ArrayList<>();
    for (Line next = below.next();
        next != null && names.size() < Body.SAMPLE;
        next = below.next()) {
      if (next.cells().size() == line.cells().size() + 1
          && !Row.trim(next.cells().get(line.cells().size())).isEmpty()) {
        names.add(Row.trim(next.cells().get(0)));
      } else if (!next.isBlank()
          && (names.isEmpty() || next.cells().size() != line.cells().size() + 1)) {
        return line;
      }
    }
    if (names.isEmpty() || line.cells().size() < 2 || Set.copyOf(names).size() < names.size()) {
      return line;
    }
    boolean yearHeaded = line.cells().stream().anyMatch(Header::isYear);
    boolean counted =
        names.stream().allMatch(name -> name.matches("\\d{1,7}"))
            && (YearCell.number(names.get(0)) == 0 || !yearHeaded);
    boolean beforeYears = line.cells().stream().allMatch(cell -> cell.matches("X?\\d{4}"));
    return counted || beforeYears
        ? line.with(line.last(), Stream.concat(Stream.of(""), line.cells().stream()).toList())
        : line;
  }
}
