package io.catchflow.readers.files;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.headings.YearCell;
import io.catchflow.readers.layouts.Header;
import io.catchflow.readers.layouts.Reasons;
import io.catchflow.readers.sheets.Place;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Says why a table is of no known kind: its headings, what they lack, and the mapping that would
 * read it.
 */
final class UnknownTable {
  private final List<String> headings;
  private final List<List<String>> rows;

  UnknownTable(List<String> headings, List<List<String>> rows) {
    this.headings = headings;
    this.rows = rows;
  }

  /** How much it looks like a header: words, over rows with numbers. */
  long likeness() {
    long words =
        headings.stream()
            .filter(
                heading ->
                    !heading.isEmpty()
                        && !(DecimalMark.isNumber(heading) && YearCell.number(heading) == 0))
            .count();
    return words < 2
        ? words
        : words * (rows.stream().flatMap(List::stream).anyMatch(DecimalMark::isNumber) ? 2 : 1);
  }

  String found() {
    return "the headings found are "
        + Reasons.listed(headings.stream().filter(heading -> !heading.isEmpty()).toList());
  }

  private boolean mostly(int column, Predicate<String> test) {
    List<String> cells =
        rows.stream().map(row -> row.get(column)).filter(cell -> !Row.isNoValue(cell)).toList();
    return 2 * cells.stream().filter(test).count() > cells.size();
  }

  private List<String> where(IntPredicate test) {
    return IntStream.range(0, headings.size())
        .filter(i -> !headings.get(i).isEmpty() && test.test(i))
        .mapToObj(headings::get)
        .toList();
  }

  String explain(Place place) {
    if (headings.size() < 2) {
      return found() + "; no comma, semicolon, tab, bar or run of spaces parts them into columns";
    }
    List<String> years =
        where(i -> mostly(i, cell -> YearCell.number(cell) > 0)).stream()
            .sorted(Comparator.comparing(heading -> !Header.isYear(heading)))
            .limit(1)
            .toList();
    boolean wide = headings.stream().filter(heading -> YearCell.number(heading) > 0).count() > 1;
    List<String> figures =
        where(i -> mostly(i, DecimalMark::isNumber) && !years.contains(headings.get(i)));
    List<String> names =
        where(
            i ->
                mostly(i, cell -> !DecimalMark.isNumber(cell) && YearCell.number(cell) == 0)
                    && !Header.isKey(headings.get(i)));
    Map<String, List<String>> lacking = new LinkedHashMap<>();
    if (headings.stream().noneMatch(Header::isStock)) {
      lacking.put("stock", names);
    }
    if (!wide && headings.stream().noneMatch(Header::isYear)) {
      lacking.put("year", years);
    }
    if (!wide
        && headings.stream().map(Label::of).noneMatch(label -> label.quantity().saysCatch())) {
      lacking.put(
          "tonnes",
          figures.stream().filter(heading -> Label.of(heading).quantity().mayBeCatch()).toList());
    }
    String missing =
        lacking.isEmpty() ? "" : "; none is known as " + String.join(" or ", lacking.keySet());
    return found() + missing + "; " + remedy(place, lacking);
  }

  private static String remedy(Place place, Map<String, List<String>> lacking) {
    String flags =
        (lacking.containsKey("stock") ? "; if it is all one stock, give --stock-id NAME" : "")
            + (lacking.containsKey("tonnes") ? "; --holds says what a bare value is" : "");
    String columns =
        lacking.entrySet().stream()
            .filter(entry -> !entry.getKey().equals("stock") || !entry.getValue().isEmpty())
            .map(
                entry ->
                    entry.getKey()
                        + " = "
                        + toml(entry.getValue().stream().findFirst().orElse("HEADING")))
            .collect(Collectors.joining(", "));
    return columns.isEmpty()
        ? "name what its columns hold in a --mapping file" + flags
        : "if it holds landings, give --mapping a file with this line, once you have checked it: file = [{ name = %s, columns = { %s } }]%s"
            .formatted(toml(place.name()), columns, flags);
  }

  private static String toml(String text) {
    String shown = BadInput.printable(text.substring(0, Math.min(text.length(), 200)));
    return '"' + shown.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
