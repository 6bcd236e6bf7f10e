package io.catchflow.readers.layouts;

import io.catchflow.processors.refusal.BadInput;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The columns of a table that has one for each year. */
final class Years {
  /** As in 1950, [1950], R's X1950, 1950.0, catch_1950, 1950* and 1950 (kg). */
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(?:x|y|yr|year|catch|landings|tonnes)?["
              + " _.]*\\[?(1[5-9]\\d\\d|20\\d\\d)]?(?:[.,]0*|-01-01|-12-31)?\\*? *(?:\\((.*)\\))?");

  private static final Pattern FLAG_HEADING =
      Pattern.compile("(s|symbol|flags?|status)\\d*|\\d{4}flag");

  /** A year's figures, their flags if those stand apart, and the unit in their heading. */
  record Year(String year, Column figure, Column flag, String unit) {}

  private Years() {}

  /** Takes the years' columns, and where the layout has flags, the one that follows each. */
  static List<Year> take(Header header, boolean flagged) throws BadInput {
    Map<String, Year> years = new LinkedHashMap<>();
    for (Column column : header.rest()) {
      Matcher heading = HEADING.matcher(header.heading(column));
      if (heading.matches()) {
        Column next = new Column(column.index() + 1);
        boolean hasFlag = flagged && isFlag(header, next);
        Year year =
            new Year(
                heading.group(1),
                header.take(column),
                hasFlag ? header.take(next) : Column.NONE,
                Objects.requireNonNullElse(heading.group(2), ""));
        if (years.put(year.year(), year) != null) {
          throw Header.twice(year.year());
        }
      }
    }
    return List.copyOf(years.values());
  }

  static long count(Header header) {
    return header.columns().stream()
        .filter(c -> HEADING.matcher(header.heading(c)).matches())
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
