package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line that may be a header, as one layout sees it. It records which columns the layout takes.
 * Headings are asked for by their {@link #key}.
 */
public final class Header {
  private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\d]");

  private final List<String> headings;
  private final List<String> keys;
  private final List<List<String>> samples;
  private final Hints hints;
  private final BitSet taken = new BitSet();

  /**
   * Starts with no column taken.
   *
   * @param keys those of the headings, unless a mapping gives a column another meaning
   * @param samples the first rows below, each as wide as the header
   */
  public Header(List<String> headings, List<String> keys, List<List<String>> samples, Hints hints) {
    this.headings = headings;
    this.keys = keys;
    this.samples = samples;
    this.hints = hints;
  }

  /** A heading's letters and digits, in lower case. */
  public static String key(String heading) {
    String key = NOISE.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
    return key.equals("units") ? "unit" : key;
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
      if (index != keys.lastIndexOf(key)) {
        throw twice(key);
      } else if (index >= 0) {
        return take(new Column(index));
      }
    }
    return Column.NONE;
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

  /** The column's cells in the first rows, without those that are empty or say so. */
  List<String> sample(Column column) {
    return samples.stream().map(column::of).filter(cell -> !Row.isNoValue(cell)).toList();
  }

  /** Whether the column's first cells are mostly such. */
  boolean mostly(Column column, Predicate<String> test) {
    List<String> cells = sample(column);
    return 2 * cells.stream().filter(test).count() > cells.size();
  }
}
