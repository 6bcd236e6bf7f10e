package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.headings.Quantity;
import io.catchflow.readers.layouts.Years.Year;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.schemas.RejectionCause;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A column for each year, and a row for each stock or for each reporter of one. */
final class YearColumns implements Layout {
  /** So many years in a row, under no known heading, are a header and not some figures. */
  private static final int YEARS_IN_A_ROW = 3;

  private static final Pattern NAMES =
      Pattern.compile("|name|id|code|fishery|series|rowlabels|unnamed0|years?");

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    Column first = new Column(0);
    boolean keyed = header.hasAny(KeyColumns.STOCK) || header.hasAny(KeyColumns.SPECIES);
    boolean ofOne =
        !keyed
            && (header.hasAny(KeyColumns.REPORTER)
                || Label.of(header.heading(first)).quantity() == Quantity.GROUPING);
    boolean labelled = LabelledRows.labelColumn(header).exists();
    boolean known = keyed || ofOne || labelled;
    if (known
        ? Years.count(header) == 0
        : Years.count(header) < YEARS_IN_A_ROW || !startsWithNames(header)) {
      return Optional.empty();
    }
    return read(header, keyed, ofOne);
  }

  /**
   * Takes the columns.
   *
   * @param keyed whether a column names the stocks
   * @param ofOne whether the rows are the reporters or the parts of one stock
   */
  private static Optional<Reading> read(Header header, boolean keyed, boolean ofOne)
      throws BadInput {
    List<Year> years = Years.take(header, Years.areFlagged(header));
    header.requireHeadings(Years.figures(years));
    KeyColumns keys = new KeyColumns(header);
    Column headed = LabelledRows.labelColumn(header);
    Column label = headed.exists() || keyed || header.isTaken(0) ? headed : new Column(0);
    Optional<Reading> byLabel =
        label.exists()
            ? LabelledRows.of(
                header, keys, label, Years.figures(years), row -> Years.byYear(years, row))
            : Optional.empty();
    if (byLabel.isPresent() || !(keyed || isSettled(header, keys, ofOne))) {
      return byLabel;
    }
    return Optional.of(reading(header, keys, years));
  }

  /** Says whose the rows are, where no heading does. False if they could be of anything. */
  private static boolean isSettled(Header header, KeyColumns keys, boolean ofOne) throws BadInput {
    Column first = new Column(0);
    if (NAMES.matcher(header.key(first)).matches()
        && !header.mostly(first, DecimalMark::isNumber)) {
      keys.put("stock", header.take(first));
      return true;
    }
    Hints hints = header.hints();
    boolean meant = hints.isNamed() || hints.holding().isPresent() || keys.units().exist(true);
    boolean mayNameStocks = keys.has("area") || !new SortedColumns(header, keys).texts.isEmpty();
    return ofOne && meant && (!mayNameStocks || hints.statedStock().isPresent());
  }

  private static Reading reading(Header header, KeyColumns keys, List<Year> years) throws BadInput {
    Holding holding =
        keys.has("type") ? Holding.LANDINGS : header.hints().holding().orElse(Holding.LANDINGS);
    if (holding == Holding.CV) {
      throw new BadInput(
          RejectionCause.UNKNOWN_LAYOUT,
          "this is taken for a table of errors, which must have a row for each year; if it is"
              + " catch, give --holds landings");
    }
    Map<Year, Figures> figures = new LinkedHashMap<>();
    for (Year year : years) {
      figures.put(year, new Figures(header, keys, holding, year.unit()));
    }
    Set<Reading.Trait> traits =
        keys.areByArea()
            ? Set.of(Reading.Trait.WIDE, Reading.Trait.NESTS)
            : Set.of(Reading.Trait.WIDE);
    return Figures.reading(
        holding,
        "a table with a column for each year",
        traits,
        Years.figures(years),
        new WideRows(header.hints(), keys, holding, figures));
  }

  /**
   * Whether the first column holds names of no other known sort, and the rest are successive years.
   */
  private static boolean startsWithNames(Header header) {
    Column first = new Column(0);
    return NAMES.matcher(header.key(first)).matches()
        && !header.mostly(first, DecimalMark::isNumber)
        && Years.count(header) >= header.rest().size() - 2;
  }

  private record WideRows(Hints hints, KeyColumns keys, Holding holding, Map<Year, Figures> figures)
      implements Reading.Rows {
    @Override
    public void start(Statements out) throws BadInput {
      keys.nameAfterSheet(hints, out);
      keys.start(Column.NONE, out);
      figures.values().forEach(each -> each.remarkOnUnit(out));
      if (holding == Holding.EFFORT) {
        Set<String> stocks = Figures.stocksBeside(out);
        out.scan(row -> stocks.remove(keys.stockOf(row)));
        figures.values().forEach(each -> each.cover(stocks));
      }
    }

    @Override
    public void read(List<String> row, Statements out) {
      Span span = new Span();
      figures
          .keySet()
          .forEach(
              year ->
                  span.note(
                      year.number(), !(year.figure().of(row) + year.flag().of(row)).isEmpty()));
      figures.forEach(
          (year, stated) -> {
            if (span.covers(year.number())) {
              Map<String, String> cells = keys.of(row, year.year());
              if (year.flag().exists()) {
                cells.put(Symbols.APART, year.flag().of(row));
              }
              stated.state(cells, year.figure().of(row), row, out);
            }
          });
    }
  }
}
