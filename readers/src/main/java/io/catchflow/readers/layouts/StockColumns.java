package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.mapping.Holding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A row for each year, and a column for each stock. SOFIA-TAF's catch, effort and index are such.
 */
final class StockColumns implements Layout {
  /** Headings over figures by year that are surely no stock's catch. */
  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          "b?bmsy|f?fmsy|ssb|biomass|effort|index|values?|price|month|quarter|age|recruit\\w*|sst|temp(erature)?|cv|sd|mean|q\\d+");

  private static final Pattern ASIDE =
      Pattern.compile("(notes?|comments?|remarks?|source|unnamed|sum)\\d*");

  private record Stock(String id, Column column, String unit, Span span) {}

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    Column year = header.hasAny(KeyColumns.YEAR) ? header.take(KeyColumns.YEAR) : new Column(0);
    boolean headed = header.isTaken(year.index());
    Predicate<String> isYear = cell -> Span.number(cell) > 0;
    boolean hasYears =
        headed
            ? header.sample(year).stream().anyMatch(isYear)
            : header.key(year).isEmpty() && header.mostly(year, isYear);
    if (!hasYears) {
      return Optional.empty();
    }
    header.take(year);
    KeyColumns keys = new KeyColumns(header);
    List<Column> columns =
        header.rest().stream()
            .filter(
                c -> !Reasons.isTotal(header.heading(c)) && !ASIDE.matcher(header.key(c)).matches())
            .toList();
    if (keys.nameAStock()
        || columns.isEmpty()
        || !columns.stream().allMatch(c -> isStock(header, c))) {
      return Optional.empty();
    }
    Optional<Holding> holding = header.hints().holding();
    // Among other files, figures by year could be of anything.
    if (holding.isEmpty()
        && !header.hints().isNamed()
        && (columns.size() < 2 || keys.has("area"))) {
      return Optional.empty();
    }
    Figures figures = new Figures(holding.orElse(Holding.LANDINGS));
    List<Stock> stocks = stocks(header, keys, columns, figures);
    figures.except(stocks.stream().map(Stock::id).toList());
    return Optional.of(
        figures.reading(
            "a table with a column for each stock",
            false,
            stocks.stream().map(Stock::column).toList(),
            new StockRows(keys, year, figures, stocks, holding.isEmpty())));
  }

  private static boolean isStock(Header header, Column column) {
    List<String> cells = header.sample(column);
    return !OTHER_QUANTITY.matcher(header.key(column)).matches()
        && (cells.isEmpty()
            || cells.stream()
                .anyMatch(
                    cell -> DecimalMark.isNumber(cell) || cell.matches("(?i)c|confidential|-")));
  }

  private static List<Stock> stocks(
      Header header, KeyColumns keys, List<Column> columns, Figures figures) throws BadInput {
    Map<String, Stock> stocks = new LinkedHashMap<>();
    for (Column column : columns) {
      String heading = header.heading(column);
      String unit = FigureHeading.unitIn(heading);
      boolean hasUnit =
          MassUnit.isKnown(unit)
              || MassUnit.isCount(unit.length() > 2 ? unit : "")
              || unit.matches("(?i)tons?|mt");
      String id = hasUnit ? FigureHeading.withoutUnit(heading) : heading;
      if (figures.areCatch() && columns.size() > 1 && id.equalsIgnoreCase(Figures.ALL)) {
        continue;
      }
      String stated = figures.areWeights() ? keys.unit(header, hasUnit ? unit : "") : "";
      if (stocks.put(id, new Stock(id, header.take(column), stated, new Span())) != null) {
        throw Header.twice(id);
      }
    }
    return List.copyOf(stocks.values());
  }

  private record StockRows(
      KeyColumns keys, Column year, Figures figures, List<Stock> stocks, boolean assumed)
      implements Reading.Rows {
    @Override
    public void start(Statements out) throws BadInput {
      figures.start(out);
      if (assumed) {
        out.remark(
            "nothing says what the figures are, so they are taken for landings; see --holds");
      }
      stocks.forEach(stock -> Figures.remarkOn(stock.unit(), out));
      out.scan(
          row -> stocks.forEach(stock -> stock.span().note(year.of(row), stock.column().of(row))));
    }

    @Override
    public void read(List<String> row, Statements out) {
      for (Stock stock : stocks) {
        String figure = stock.column().of(row);
        if (!figure.isEmpty() || stock.span().covers(year.of(row))) {
          Map<String, String> cells = keys.of(row);
          cells.put("stock", stock.id());
          cells.put("year", year.of(row));
          figures.state(cells, figure, stock.unit(), out);
        }
      }
    }
  }
}
