package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Words;
import io.catchflow.readers.mapping.Choices;
import io.catchflow.schemas.RejectionCause;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line that may be a header, as one layout sees it. It records which columns the layout takes.
 * Headings are asked for by their {@link #key}.
 */
public final class Header {
  /**
   * Starts the key of a column that the user has left out, or whose meaning another has been given.
   */
  public static final String UNMAPPED = "unmapped";

  private final List<String> headings;
  private final List<String> keys;
  private final Body body;
  private final Hints hints;
  private final BitSet taken = new BitSet();

  /**
   * Starts with no column taken.
   *
   * @param keys those of the headings, unless a mapping gives a column another meaning
   */
  public Header(List<String> headings, List<String> keys, Body body, Hints hints) {
    this.headings = headings;
    this.keys = keys;
    this.body = body;
    this.hints = hints;
  }

  /** A heading's letters and digits, in lower case and without accents. */
  public static String key(String heading) {
    String key = Words.key(heading);
    return key.equals("units") ? "unit" : key;
  }

  /** Whether a heading is a usual one for a year. */
  public static boolean isYear(String heading) {
    return List.of(KeyColumns.YEAR).contains(key(heading));
  }

  /** Whether a heading is a usual one for a stock or a species. */
  public static boolean isStock(String heading) {
    return List.of(KeyColumns.STOCK).contains(key(heading))
        || List.of(KeyColumns.SPECIES).contains(key(heading));
  }

  /** Whether a heading is one of those, or a usual one for an area or a reporter. */
  public static boolean isKey(String heading) {
    return isYear(heading)
        || isStock(heading)
        || List.of(KeyColumns.AREA).contains(key(heading))
        || List.of(KeyColumns.REPORTER).contains(key(heading));
  }

  public boolean isTaken(int index) {
    return taken.get(index);
  }

  public Hints hints() {
    return hints;
  }

  int width() {
    return keys.size();
  }

  List<Column> columns() {
    return IntStream.range(0, keys.size()).mapToObj(Column::new).toList();
  }

  /** Those with a heading, that are not yet taken. */
  List<Column> rest() {
    return columns().stream().filter(c -> !isTaken(c.index()) && !key(c).isEmpty()).toList();
  }

  String heading(Column column) {
    return column.of(headings);
  }

  String key(Column column) {
    return column.of(keys);
  }

  boolean hasAll(String... wanted) {
    return keys.containsAll(List.of(wanted));
  }

  boolean hasAny(String... wanted) {
    return Stream.of(wanted).anyMatch(keys::contains);
  }

  /** Takes the column with the first of these keys that occurs. */
  Column take(String... wanted) throws BadInput {
    for (String key : wanted) {
      int index = keys.indexOf(key);
      if (index != keys.lastIndexOf(key) && !isCodeAndLabel(index, keys.lastIndexOf(key))) {
        throw twice(key);
      } else if (index >= 0) {
        return take(new Column(index));
      }
    }
    return Column.NONE;
  }

  /** Statistical offices put a code under YEAR, and its label beside it under Year. */
  private boolean isCodeAndLabel(int first, int last) {
    return last == first + 1
        && !headings.get(first).equals(headings.get(last))
        && headings.get(first).equals(headings.get(last).toUpperCase(Locale.ROOT));
  }

  boolean isLabelOfTaken(Column column) {
    return column.index() > 0
        && isTaken(column.index() - 1)
        && isCodeAndLabel(column.index() - 1, column.index());
  }

  /** Takes the first column that is still free and passes the test. */
  Column takeFirst(Predicate<Column> test) {
    return take(rest().stream().filter(test).findFirst().orElse(Column.NONE));
  }

  Column take(Column column) {
    if (column.exists()) {
      taken.set(column.index());
    }
    return column;
  }

  static BadInput twice(String column) {
    return new BadInput(
        RejectionCause.MALFORMED,
        "the header has the column " + BadInput.quote(column) + " twice, so no row was read");
  }

  /** The column's first cells that have a value, however far down they start. */
  List<String> sample(Column column) {
    return body.sample(column);
  }

  /** Goes through all rows. */
  void scan(Consumer<List<String>> row) throws BadInput {
    body.scan(row);
  }

  /**
   * Refuses a wide table that has a column of figures with no heading right after one that is read.
   */
  void requireHeadings(List<Column> figures) throws BadInput {
    for (Column figure : figures) {
      Column next = new Column(figure.index() + 1);
      if (next.index() < width()
          && !isTaken(next.index())
          && !heading(next).matches(".*[%\\p{Sc}].*")
          && key(next).isEmpty()
          && mostly(next, DecimalMark::isNumber)
          && 2 * sample(next).size() > sample(figure).size()) {
        throw new BadInput(
            RejectionCause.MALFORMED,
            "column %s has figures but no heading, as under a header of two rows; give it one of its own, or leave it out with %s"
                .formatted(next.index() + 1, Choices.ignoring(heading(next))));
      }
    }
  }

  /** Whether the column's first cells are mostly such. */
  boolean mostly(Column column, Predicate<String> test) {
    List<String> cells = sample(column);
    return 2 * cells.stream().filter(test).count() > cells.size();
  }
}
