package io.catchflow.readers.files;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.Column;
import io.catchflow.readers.layouts.Header;
import io.catchflow.readers.layouts.Reasons;
import io.catchflow.readers.mapping.Choices;
import io.catchflow.readers.mapping.FileRule;
import io.catchflow.readers.sheets.Line;
import io.catchflow.readers.sheets.Sheet;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cells that a header leads one to expect, and what a mapping's rule does to them. */
final class RowShape {
  /** How a footnote, a source or a comment starts. */
  private static final Pattern NOTE =
      Pattern.compile(
          "(?is)(\\p{L}+("
              + " \\p{L}+)?\\s?:\\s|(notes?|sources?|footnotes?)\\b|[#*†‡©¹²³]|\\(?\\w\\)\\s|\\[\\w]|```).*");

  /** How one starts that is surely no stock's name, though a comma may have cut a year off it. */
  private static final Pattern SOURCE =
      Pattern.compile(
          "(?is)(notes?|(data )?sources?|footnotes?|citation|quelle|fuente|kilde)\\s?:.*|©.*");

  private static final Pattern RULE_LINE = Pattern.compile("[-=_:+ ]*-{3}[-=_:+ ]*|={3,}|\u001a|");
  private static final Pattern NO_WEIGHT =
      Pattern.compile("(?i)|[-–]|[(\\[]\\D*[)\\]]|units?|years?|yyyy");
  private static final Pattern WRAP = Pattern.compile(" ?[\\r\\n]++ ?");
  private static final int WORDS_OF_A_NOTE = 3;

  private final FileRule rule;
  private final List<String> written;
  private final List<String> headings;
  private final List<String> keys;
  private final List<String> writtenKeys;
  private final Map<Integer, Map<String, String>> replacements = new HashMap<>();
  private final Map<Integer, List<String>> only = new HashMap<>();
  private final Map<Integer, List<String>> except = new HashMap<>();
  private final Set<String> usedFlags = new HashSet<>();
  private final BitSet unheaded = new BitSet();
  private final boolean fitsRule;
  private int needed;
  private int unitsLine = -1;

  private boolean fillsDown;

  /** Takes the headings of the columns that the user leaves out. */
  RowShape(Line header, FileRule rule, List<String> ignored) {
    this.rule = rule;
    written = header.cells().stream().map(RowShape::heading).toList();
    writtenKeys = written.stream().map(Header::key).toList();
    headings = new ArrayList<>(written);
    keys = new ArrayList<>(writtenKeys);
    for (int i = 0; i < written.size(); i++) {
      needed = written.get(i).isEmpty() ? needed : i + 1;
      unheaded.set(i, written.get(i).isEmpty());
    }
    fitsRule = rule.headings().stream().allMatch(heading -> indexOf(heading) >= 0);
    if (fitsRule) {
      follow(rule);
    }
    for (String heading : ignored) {
      for (int i = 0; i < written.size(); i++) {
        if (written.get(i).equals(heading)
            || (!writtenKeys.get(i).isEmpty() && writtenKeys.get(i).equals(Header.key(heading)))) {
          keys.set(i, Header.UNMAPPED + i);
          usedFlags.add(Choices.ignoring(heading));
        }
      }
    }
  }

  /** A heading that is wrapped over lines is on one. */
  static String heading(String cell) {
    return WRAP.matcher(CsvText.unguard(Row.trim(cell))).replaceAll(" ");
  }

  Set<String> usedFlags() {
    return usedFlags;
  }

  void fillDown() {
    fillsDown = true;
  }

  /**
   * The lines, with the empty cells at their start filled from above if the user has asked for
   * that.
   */
  Sheet.Cursor filling(Sheet.Cursor lines) {
    return fillsDown ? new FilledLines(lines, () -> usedFlags.add("--fill-down")) : lines;
  }

  /** Gives the cells of each line that may carry a record. */
  void scan(Sheet.Cursor below, Consumer<List<String>> each) {
    Sheet.Cursor lines = filling(below);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (fits(line) && isWanted(line) && filler(line) == null) {
        each.accept(cells(line));
      }
    }
  }

  /**
   * Takes the line under the header for one of units, if it is, and gives its units to the
   * headings.
   */
  boolean takeUnits(Line line) {
    List<String> cells = line.cells().stream().map(Row::trim).toList();
    if (!fits(line)
        || line.isBlank()
        || !cells.stream()
            .allMatch(cell -> MassUnit.isWeight(cell) || NO_WEIGHT.matcher(cell).matches())) {
      return false;
    }
    for (int i = 0; i < Math.min(cells.size(), written.size()); i++) {
      if (MassUnit.isWeight(cells.get(i)) && !written.get(i).isEmpty()) {
        headings.set(i, written.get(i) + " (" + cells.get(i).replaceAll("[()\\[\\]]", "") + ")");
      }
    }
    unitsLine = line.first();
    return true;
  }

  private int indexOf(String heading) {
    return written.contains(heading)
        ? written.indexOf(heading)
        : writtenKeys.indexOf(Header.key(heading));
  }

  private void follow(FileRule rule) {
    Set<String> claimed =
        Stream.concat(rule.columns().keySet().stream(), rule.constants().keySet().stream())
            .map(Header::key)
            .collect(Collectors.toSet());
    keys.replaceAll(key -> claimed.contains(key) ? Header.UNMAPPED + key : key);
    rule.columns().forEach((column, heading) -> keys.set(indexOf(heading), Header.key(column)));
    for (String column : rule.constants().keySet()) {
      headings.add(column);
      keys.add(Header.key(column));
    }
    rule.only().forEach((heading, values) -> only.put(indexOf(heading), values));
    rule.except().forEach((heading, values) -> except.put(indexOf(heading), values));
    for (int i = 0; i < written.size() && rule.replace().containsKey(FileRule.ANY); i++) {
      replacements.put(i, new HashMap<>(rule.replace().get(FileRule.ANY)));
    }
    rule.replace()
        .forEach(
            (heading, cells) -> {
              if (!heading.equals(FileRule.ANY)) {
                replacements
                    .computeIfAbsent(indexOf(heading), none -> new HashMap<>())
                    .putAll(cells);
              }
            });
  }

  FileRule rule() {
    return rule;
  }

  /** Whether the header has every heading that the rule names. */
  boolean fitsRule() {
    return fitsRule;
  }

  /** Those that are written, then the columns that the rule sets. */
  List<String> headings() {
    return headings;
  }

  List<String> keys() {
    return keys;
  }

  /** The headed columns that the layout did not take. They can still set two rows apart. */
  List<Integer> others(Header header) {
    return IntStream.range(0, written.size())
        .filter(i -> !header.isTaken(i) && !written.get(i).isEmpty())
        .boxed()
        .toList();
  }

  /** A line that is too short or too long may be shifted or cut off. */
  boolean fits(Line line) {
    List<String> cells = line.cells();
    for (int i = written.size(); i < cells.size(); i++) {
      if (!Row.trim(cells.get(i)).isEmpty()) {
        return false;
      }
    }
    return cells.size() >= needed && line.problem() == null;
  }

  /**
   * As {@link #fits}, and a cell beyond the last heading is surely not one that was shifted there.
   */
  void require(Line line, Header header, List<Column> figures) throws BadInput {
    BadInput problem = line.problem();
    if (problem != null) {
      throw problem;
    }
    List<String> cells = line.cells();
    boolean overflows = unheaded(line, header).anyMatch(i -> i >= needed);
    if (!fits(line) || (overflows && cells.size() != written.size())) {
      throw new BadInput(
          RejectionCause.MALFORMED,
          "the header has %s cells, but the line starting %s has %s"
              .formatted(
                  cells.size() < written.size() ? needed : written.size(),
                  BadInput.quote(firstFilled(line)),
                  cells.size()));
    } else if (overflows
        && line.separator() == ','
        && !figures.isEmpty()
        && figures.get(0).index() == needed - 1
        && !keys.get(needed).startsWith(Header.UNMAPPED)
        && (cells.get(needed - 1) + "," + cells.get(needed)).matches("\\d+,[\\d.]+")) {
      throw new BadInput(
          RejectionCause.AMBIGUOUS_NUMBER,
          "%s has no heading, and may be the end of %s; put a number with a comma in quotes, or give %s"
              .formatted(
                  BadInput.quote(cells.get(needed)),
                  BadInput.quote(cells.get(needed - 1)),
                  Choices.ignoring("")));
    }
  }

  /**
   * The line's filled cells that have no heading and no use. The first may well number the rows.
   */
  IntStream unheaded(Line line, Header header) {
    return unheaded.stream()
        .filter(
            i ->
                i > 0
                    && i < line.cells().size()
                    && !header.isTaken(i)
                    && !Row.isNoValue(Row.trim(line.cells().get(i))));
  }

  /** A cell for each heading, trimmed and replaced. The line must fit. */
  List<String> cells(Line line) {
    List<String> cells = new ArrayList<>(headings.size());
    for (int i = 0; i < written.size(); i++) {
      cells.add(
          i < line.cells().size()
              ? CsvText.unguard(Row.trim(line.cells().get(i))).replace('\u00a0', ' ')
              : "");
    }
    replacements.forEach(
        (i, others) -> cells.set(i, others.getOrDefault(cells.get(i), cells.get(i))));
    cells.addAll(rule.constants().values());
    return cells;
  }

  /** Whether the rule's {@code only} and {@code except} let a line that fits through. */
  boolean isWanted(Line line) {
    return (only.isEmpty() && except.isEmpty())
        || (only.entrySet().stream().allMatch(values -> lists(values, line))
            && except.entrySet().stream().noneMatch(values -> lists(values, line)));
  }

  private static boolean lists(Map.Entry<Integer, List<String>> values, Line line) {
    return values.getValue().stream()
        .anyMatch(Row.trim(line.cells().get(values.getKey()))::equalsIgnoreCase);
  }

  /** Why the line carries no record, if that is plain before it is read. */
  @Nullable String filler(Line line) {
    if (line.problem() != null || line.first() != line.last()) {
      return null;
    }
    String first = firstFilled(line);
    if (first.isEmpty()) {
      return "empty";
    } else if (line.first() == unitsLine) {
      return "the line of units";
    } else if (!Character.isLetterOrDigit(first.charAt(0))
        && line.cells().stream().allMatch(cell -> RULE_LINE.matcher(Row.trim(cell)).matches())) {
      return "a ruled line";
    } else if (needed > 1 && filled(line) == 1 && NOTE.matcher(first).matches()) {
      return "a note";
    }
    return written.contains(first)
            && line.cells().stream().map(RowShape::heading).toList().equals(written)
        ? "the header again"
        : null;
  }

  /** Why a line that could not be read is no loss, if it is none. */
  @Nullable String excuse(Line line) {
    String first = firstFilled(line);
    if (line.problem() != null || line.first() != line.last()) {
      return null;
    } else if (Reasons.isTotal(first)) {
      return Reasons.TOTAL;
    }
    boolean isProse = first.split("\\s+", WORDS_OF_A_NOTE).length == WORDS_OF_A_NOTE;
    boolean hasFigure =
        line.cells().stream().anyMatch(cell -> DecimalMark.isNumber(Row.trim(cell)));
    boolean isMarked =
        hasFigure
            ? SOURCE.matcher(first).matches()
                || (line.cells().size() < needed && "#*".indexOf(first.charAt(0)) >= 0)
            : NOTE.matcher(first).matches();
    return isMarked || (isProse && (filled(line) == 1 || (!fits(line) && !hasFigure)))
        ? "a note"
        : null;
  }

  private static String firstFilled(Line line) {
    for (String cell : line.cells()) {
      if (!Row.trim(cell).isEmpty()) {
        return Row.trim(cell);
      }
    }
    return "";
  }

  private static int filled(Line line) {
    int filled = 0;
    for (String cell : line.cells()) {
      filled += Row.trim(cell).isEmpty() ? 0 : 1;
    }
    return filled;
  }
}
