package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Quantity;
import io.catchflow.readers.headings.YearCell;
import io.catchflow.readers.mapping.Arrangement;
import io.catchflow.readers.mapping.Choices;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plain table's indices, effort and biomass: their errors, their names, and the stocks that they
 * are of.
 */
final class SeriesColumns {
  private static final Pattern NAMING =
      Pattern.compile("(gear|fleet|metier|survey|index|series|engin|flot|arte).*");

  /** One column of observations. */
  private static final class Series {
    final HeadedColumn measure;
    final Figures figures;

    /** Whether the heading says only whose the figures are, so that it may be a stock's id. */
    final boolean open;

    String stock = "";
    String name;
    List<Column> namedBy = List.of();
    @Nullable ErrorColumn error;

    Series(HeadedColumn measure, Figures figures, boolean open, String name) {
      this.measure = measure;
      this.figures = figures;
      this.open = open;
      this.name = name;
    }
  }

  private final Header header;
  private final KeyColumns keys;
  private final List<HeadedColumn> groupings;
  private final List<Series> all = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private List<String> headings = List.of();
  private @Nullable Arrangement told;
  private ErrorTable errors = new ErrorTable(List.of());

  SeriesColumns(Header header, KeyColumns keys, List<HeadedColumn> groupings) {
    this.header = header;
    this.keys = keys;
    this.groupings = groupings;
  }

  /** A survey's biomass is an index of the stock's, and so is a stock size of no unit. */
  Holding holdingOf(HeadedColumn measure) {
    if (measure.quantity() == Quantity.EFFORT) {
      return Holding.EFFORT;
    }
    String unit = measure.label().unit();
    boolean weighed =
        unit.isEmpty()
            ? !header.key(measure.column()).equals("stocksize")
            : MassUnit.isWeight(unit);
    return measure.quantity() == Quantity.BIOMASS
            && weighed
            && !header.hints().isNamedFor(Holding.INDEX)
        ? Holding.BIOMASS
        : Holding.INDEX;
  }

  /**
   * Adds columns whose headings do not say what they hold, as what the user or the table's name
   * says.
   */
  void addAs(Holding holding, List<HeadedColumn> unheaded, SortedColumns sorted) throws BadInput {
    if (holding == Holding.CV) {
      List<HeadedColumn> every =
          Stream.of(sorted.catches, sorted.series, sorted.errors)
              .flatMap(List::stream)
              .sorted(Comparator.comparingInt(m -> m.column().index()))
              .toList();
      sorted.series.clear();
      sorted.errors.clear();
      for (HeadedColumn measure : every) {
        add(measure, holding, false, measure.heading());
      }
      return;
    }
    // Beside the index itself, a column of no known meaning may be a count of hauls.
    boolean headed =
        sorted.series.stream().anyMatch(measure -> measure.label().isBare())
            && !header.hints().isOfASet();
    for (HeadedColumn measure : unheaded) {
      if (measure.isMain()) {
        add(measure, holding, false, Cells.text(holding));
      } else if (!headed || measure.label().isPart() || measure.label().isCountry()) {
        add(measure, holding, true, measure.label().name());
      }
    }
    if (unheaded.isEmpty() && sorted.series.size() == 1) {
      HeadedColumn only = sorted.series.remove(0);
      add(only, holding, false, only.heading());
    }
  }

  /** Adds the columns that are headed as series, and gives each column of errors to its own. */
  void add(SortedColumns sorted, List<CatchColumns.Catch> catches) throws BadInput {
    for (HeadedColumn measure : sorted.series) {
      Holding holding = holdingOf(measure);
      String name =
          holding == Holding.BIOMASS
              ? measure.label().name()
              : header.key(measure.column()).equals("effort") ? "effort" : measure.heading();
      add(
          measure,
          holding,
          false,
          all.stream().anyMatch(series -> series.name.equals(name)) ? measure.heading() : name);
    }
    all.sort(Comparator.comparingInt(series -> series.measure.column().index()));
    List<HeadedColumn> figures =
        Stream.concat(
                all.stream().map(series -> series.measure),
                catches.stream().flatMap(CatchColumns.Catch::measures))
            .sorted(Comparator.comparingInt(measure -> measure.column().index()))
            .toList();
    for (HeadedColumn error : figures.isEmpty() ? List.<HeadedColumn>of() : sorted.errors) {
      attach(error, ErrorColumn.owner(error, figures));
    }
    if (mayNameStocks()) {
      told = header.hints().columnsAre().orElse(null);
    }
    if (catches.isEmpty() && !keys.nameAStock()) {
      List<Column> naming = naming();
      naming.forEach(header::take);
      all.forEach(series -> series.namedBy = naming);
    }
  }

  private void add(HeadedColumn measure, Holding holding, boolean open, String name)
      throws BadInput {
    if (all.stream().anyMatch(series -> series.name.equals(name))) {
      throw Header.twice(name);
    }
    header.take(measure.column());
    all.add(
        new Series(
            measure, new Figures(header, keys, holding, measure.label().unit()), open, name));
  }

  private void attach(HeadedColumn error, HeadedColumn owner) throws BadInput {
    Series series =
        all.stream().filter(each -> each.measure.equals(owner)).findFirst().orElse(null);
    if (series == null) {
      remarks.add(
          "%s is taken for the error of the catch, which is not read".formatted(error.quoted()));
    } else if (series.error == null) {
      ErrorColumn column = ErrorColumn.of(header, error, owner);
      series.error = column;
      header.take(error.column());
      remarks.add(column.remark(owner.heading()));
    }
  }

  /** The columns that may tell two series apart. */
  private List<Column> naming() {
    return Stream.concat(
            groupings.stream()
                .map(HeadedColumn::column)
                .filter(column -> NAMING.matcher(header.key(column)).matches()),
            Stream.of(keys.column("reporter")).filter(Column::exists))
        .toList();
  }

  boolean mayNameStocks() {
    return !keys.nameAStock() && all.stream().anyMatch(series -> series.open);
  }

  boolean isSingle() {
    return all.size() == 1;
  }

  List<Column> columns() {
    return all.stream()
        .flatMap(
            series ->
                Stream.concat(
                    Stream.of(series.measure),
                    Stream.ofNullable(series.error).map(ErrorColumn::errors)))
        .map(HeadedColumn::column)
        .toList();
  }

  void start(Column year, List<CatchColumns.Catch> catches, Statements out) throws BadInput {
    remarks.forEach(out::remark);
    headings = all.stream().map(series -> series.measure.heading()).toList();
    if (all.isEmpty() || all.get(0).figures.holding() == Holding.CV) {
      return;
    }
    all.forEach(series -> series.figures.remarkOnUnit(out));
    Set<String> own =
        catches.stream()
            .map(CatchColumns.Catch::stock)
            .filter(id -> !id.isEmpty())
            .collect(Collectors.toSet());
    if (!own.isEmpty()) {
      shareOut(own);
    } else if (catches.isEmpty() && !keys.nameAStock()) {
      findStocks(Figures.stocksBeside(out), out);
    } else {
      nameByRow(year, !catches.isEmpty());
    }
    if (catches.isEmpty()) {
      errors = new ErrorTable(out.borrow(ErrorTable.Entry.class));
      errors.match(headings);
      coverAll(out);
    }
  }

  private void coverAll(Statements out) {
    List<Series> efforts =
        all.stream().filter(series -> series.figures.holding() == Holding.EFFORT).toList();
    if (!efforts.isEmpty()) {
      Set<String> stocks = Figures.stocksBeside(out);
      efforts.forEach(series -> stocks.remove(series.stock));
      efforts.forEach(series -> series.figures.cover(stocks));
    }
  }

  /** Gives each series to one of the stocks that have a column of catch in this table. */
  private void shareOut(Set<String> stocks) throws BadInput {
    for (Series series : all) {
      series.stock =
          among(stocks, series.measure.label().subject())
              .orElse(stocks.size() == 1 ? stocks.iterator().next() : "");
      if (series.stock.isEmpty()
          && series.figures.holding() == Holding.EFFORT
          && series.measure.label().subject().isEmpty()) {
        series.stock = Figures.ALL;
        series.figures.cover(stocks);
      } else if (series.stock.isEmpty()) {
        throw new BadInput(
            RejectionCause.UNKNOWN_LAYOUT,
            "nothing says which stock %s is of; put the stock's id in its heading, or give %s, or --columns-are parts if the table is of one stock"
                .formatted(series.measure.quoted(), Choices.ignoring(series.measure.heading())));
      }
    }
  }

  private static Optional<String> among(Set<String> stocks, String name) {
    return stocks.contains(name)
        ? Optional.of(name)
        : stocks.stream()
            .filter(id -> !name.isEmpty() && Header.key(id).equals(Header.key(name)))
            .findFirst();
  }

  /**
   * Headings are stocks if the catch has such stocks. Otherwise the columns are the series of one.
   */
  private void findStocks(Set<String> fished, Statements out) {
    Function<Series, Optional<String>> match =
        series -> among(fished, series.open ? series.name : series.measure.label().subject());
    boolean matched =
        all.stream()
            .anyMatch(
                series ->
                    match.apply(series).isPresent() || series.name.equalsIgnoreCase(Figures.ALL));
    Optional<String> sole = header.hints().statedStock().or(out::soleStock);
    boolean named =
        all.stream().anyMatch(series -> series.open && !series.measure.label().subject().isEmpty());
    boolean ofStocks =
        told != null ? told == Arrangement.STOCKS : matched || (sole.isEmpty() && named);
    for (Series series : all) {
      Optional<String> own = ofStocks ? match.apply(series) : Optional.empty();
      if (ofStocks && series.open) {
        series.stock = own.orElse(series.name);
        series.name = Cells.text(series.figures.holding());
      } else {
        series.stock = own.or(() -> sole).orElseGet(header.hints()::stock);
      }
    }
    List<String> stocks = all.stream().map(series -> series.stock).distinct().toList();
    List<String> strays =
        stocks.stream()
            .filter(id -> !fished.contains(id) && !id.equalsIgnoreCase(Figures.ALL))
            .toList();
    if (!ofStocks) {
      out.remark("read as series of the stock " + Reasons.listed(stocks));
    }
    if (!strays.isEmpty() && !out.isSet("stock")) {
      out.remark(
          "no table of catch that is given with it has the stock %s; name the stock with --stock-id if the table is of one, or use the catch's ids"
              .formatted(Reasons.listed(strays)));
    }
  }

  /**
   * Where one year has rows with different figures, the fleet or the reporter names each series.
   */
  private void nameByRow(Column year, boolean besideCatch) throws BadInput {
    for (Series series : all) {
      boolean isEffort = series.figures.holding() == Holding.EFFORT;
      List<Column> naming = besideCatch && isEffort ? List.of() : naming();
      boolean several = varies(series, year, List.of());
      if (besideCatch && several && varies(series, year, naming)) {
        throw new BadInput(
            RejectionCause.CONFLICT,
            "%s has several figures for one stock and year, which cannot be made one; give it in a table of its own, or leave it out with %s"
                .formatted(series.measure.quoted(), Choices.ignoring(series.measure.heading())));
      } else if (several) {
        series.namedBy = naming;
      }
    }
  }

  private boolean varies(Series series, Column year, List<Column> naming) throws BadInput {
    Map<List<Object>, String> figures = new HashMap<>();
    Set<String> differing = new HashSet<>();
    header.scan(
        row -> {
          String figure = series.measure.column().of(row);
          if (!Row.isNoValue(figure)
              && !keys.isTotal(row)
              && groupings.stream().noneMatch(m -> Reasons.isTotal(m.column().of(row)))) {
            Object time =
                series.figures.holding() == Holding.EFFORT
                    ? YearCell.number(year.of(row))
                    : year.of(row);
            List<Object> fact =
                List.of(
                    keys.stockOf(row),
                    keys.column("revisedAt").of(row),
                    time,
                    name(series.name, naming, row));
            if (!figures.computeIfAbsent(fact, none -> figure).equals(figure)) {
              differing.add(series.name);
            }
          }
        });
    return !differing.isEmpty();
  }

  private static String name(String name, List<Column> naming, List<String> row) {
    return Row.trim(
        naming.stream()
            .map(column -> " " + column.of(row))
            .collect(Collectors.joining("", name, "")));
  }

  void state(
      List<String> row,
      Supplier<Map<String, String>> whose,
      Predicate<Column> wanted,
      Statements out) {
    for (int i = 0; i < all.size(); i++) {
      Series series = all.get(i);
      if (!wanted.test(series.measure.column())) {
        continue;
      }
      Map<String, String> cells = whose.get();
      String figure = series.measure.column().of(row);
      String place =
          keys.stockOf(row) + "\0" + name("", series.namedBy, row) + "\0" + cells.get("year");
      if (series.figures.holding() == Holding.CV) {
        ErrorTable.lend(headings, i, place, figure, out);
        continue;
      }
      if (!series.stock.isEmpty()) {
        cells.put("stock", series.stock);
      }
      cells.put("index", name(series.name, series.namedBy, row));
      cells.put(
          "cv",
          series.error != null
              ? series.error.cv(row, out.mark())
              : errors.cv(i, place, out.mark()));
      series.figures.state(cells, figure, row, out);
    }
  }
}
