package io.catchflow.readers.layouts;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.YearCell;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The columns of a table that has one for each year. */
final class Years {
  /** As in 1950, 1950/51, [1950], R's X1950, 1950.0, catch_1950, 1950* and 1950 (kg). */
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(?:x|f?y|yr|year|catch|landings|tonnes)?["
              + " _.]*\\[?(?<year>1[5-9]\\d\\d|20\\d\\d)(?:[-/–_.](?<next>(?:19|20)?\\d\\d))??]?(?:[.,]0*|-01-01|-12-31)?\\*?(?:"
              + " (?:quantity|catch|weight))? *(?:\\((?<unit>.*)\\))?");

  private static final Pattern FLAG_HEADING =
      Pattern.compile("(s|symbol|flags?|status)\\d*|\\d{4}flag");

  /** A year's figures, their flags if those stand apart, and the unit in their heading. */
  record Year(String year, Column figure, Column flag, String unit) {
    int number() {
      return YearCell.number(year);
    }
  }

  private Years() {}

  /** Takes the years' columns, and where the layout has flags, the one that follows each. */
  static List<Year> take(Header header, boolean flagged) throws BadInput {
    Map<String, Year> years = new LinkedHashMap<>();
    for (Column column : header.rest()) {
      Matcher heading = HEADING.matcher(header.heading(column));
      if (isYear(heading) && !header.key(column).startsWith(Header.UNMAPPED)) {
        Column named = flagged ? header.take(heading.group("year") + "flag") : Column.NONE;
        Column next = named.exists() ? named : new Column(column.index() + 1);
        boolean hasFlag =
            named.exists()
                || (flagged && isFlag(header, next) && !header.key(next).matches("\\d{4}flag"));
        Year year =
            new Year(
                text(heading),
                header.take(column),
                hasFlag ? header.take(next) : Column.NONE,
                Objects.requireNonNullElse(heading.group("unit"), ""));
        if (years.put(year.year(), year) != null) {
          throw Header.twice(year.year());
        }
      }
    }
    return List.copyOf(years.values());
  }

  /** Two years are a season only if one follows the other. */
  private static boolean isYear(Matcher heading) {
    return heading.matches() && (heading.group("next") == null || YearCell.isSeason(text(heading)));
  }

  private static String text(Matcher heading) {
    return heading.group("year")
        + (heading.group("next") == null ? "" : "/" + heading.group("next"));
  }

  /** Whether columns of flags are headed by their years, or one follows each year. */
  static boolean areFlagged(Header header) {
    return header.columns().stream().anyMatch(c -> header.key(c).matches("\\d{4}flag"))
        || header.columns().stream()
                .filter(c -> c.index() > 0 && FLAG_HEADING.matcher(header.key(c)).matches())
                .filter(c -> isYear(HEADING.matcher(header.heading(new Column(c.index() - 1)))))
                .count()
            == count(header);
  }

  /** A row's figures. */
  static Map<String, String> byYear(List<Year> years, List<String> row) {
    Map<String, String> figures = new LinkedHashMap<>();
    years.forEach(year -> figures.put(year.year(), year.figure().of(row)));
    return figures;
  }

  static long count(Header header) {
    return header.columns().stream()
        .filter(
            c ->
                isYear(HEADING.matcher(header.heading(c)))
                    && !header.key(c).startsWith(Header.UNMAPPED))
        .count();
  }

  static boolean isFlag(Header header, Column column) {
    return column.index() < header.width()
        && (header.key(column).isEmpty() || FLAG_HEADING.matcher(header.key(column)).matches());
  }

  static List<Column> figures(List<Year> years) {
    return years.stream().map(Year::figure).toList();
  }

  /** States a publisher's row: a landing for each year. */
  static void state(
      List<Year> years,
      Symbols symbols,
      Map<String, String> keys,
      List<String> row,
      Statements out) {
    for (Year year : years) {
      Map<String, String> landing = new HashMap<>(keys);
      landing.put("year", year.year());
      symbols.state(landing, year.figure().of(row), year.flag().of(row), out);
    }
  }
}
