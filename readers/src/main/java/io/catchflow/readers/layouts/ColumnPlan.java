package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Quantity;
import io.catchflow.readers.headings.YearCell;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What each of a plain table's columns of figures is read as, and the stating of them. */
final class ColumnPlan {
  private static final int YEARS_OF_A_SERIES = 5;

  private final Header header;
  private final KeyColumns keys;
  private final Column year;
  private final SortedColumns columns;
  private final List<String> remarks = new ArrayList<>();
  private final Map<Column, Figures> figures = new LinkedHashMap<>();
  private final Map<Column, Span> spans = new HashMap<>();
  private List<CatchColumns.Catch> catches = List.of();
  private final SeriesColumns series;
  private Holding holding = Holding.LANDINGS;

  ColumnPlan(Header header, KeyColumns keys, Column year) throws BadInput {
    this.year = year;
    this.header = header;
    this.keys = keys;
    this.columns = new SortedColumns(header, keys);
    this.series = new SeriesColumns(header, keys, columns.groupings);
  }

  boolean isHeaded() {
    return columns.areHeaded();
  }

  /**
   * Settles what the columns are, and takes them. False if the table is none of catch or series.
   */
  boolean settle() throws BadInput {
    if (columns.areEmpty()) {
      return false;
    }
    Optional<Holding> said = said();
    List<HeadedColumn> open = CatchColumns.where(columns.catches, measure -> !measure.isMain());
    List<HeadedColumn> main = CatchColumns.where(columns.catches, HeadedColumn::isMain);
    if (columns.foreign && !header.hints().isNamed() && !columns.sayCatch() && !main.isEmpty()) {
      return false;
    } else if (said.isPresent() && !Figures.isCatch(said.get())) {
      holding = said.get();
      series.addAs(holding, main.isEmpty() ? open : main.subList(0, 1), columns);
    } else if (isOfCatch(said.isPresent(), main)) {
      holding = said.orElse(Holding.LANDINGS);
      weigh();
    } else if (columns.series.isEmpty()
        || (columns.foreign && !header.hints().isNamed() && said.isEmpty())) {
      return false;
    } else {
      holding = series.holdingOf(columns.series.get(0));
    }
    series.add(columns, catches);
    return isComplete(main);
  }

  private boolean isComplete(List<HeadedColumn> main) throws BadInput {
    if (catches.isEmpty() && series.columns().isEmpty()) {
      return false;
    }
    if (main.isEmpty()) {
      header.requireHeadings(columns());
    }
    return keys.nameAStock() || hasOneStockInARow();
  }

  /** What the user or the table's name says the figures are, where the headings leave that open. */
  private Optional<Holding> said() throws BadInput {
    Hints hints = header.hints();
    if (columns.sayCatch()) {
      boolean byType =
          columns.catches.stream().anyMatch(measure -> measure.quantity() == Quantity.DISCARDS);
      return byType ? Optional.empty() : hints.statedHolding();
    }
    boolean headingsSuffice = columns.catches.isEmpty() && !hints.isNamedFor(Holding.CV);
    return headingsSuffice ? hints.statedHolding() : hints.holding();
  }

  private boolean isOfCatch(boolean said, List<HeadedColumn> main) throws BadInput {
    if (columns.catches.isEmpty()) {
      return false;
    } else if (said || columns.sayCatch()) {
      return true;
    } else if (!main.isEmpty()) {
      return !main.get(0).label().unit().isEmpty()
          || keys.units().exist(true)
          || keys.has("reporter")
          || keys.areByArea();
    }
    return isCatchByItsShape();
  }

  /** For headings that name only stocks or parts, in a table whose name says nothing. */
  private boolean isCatchByItsShape() throws BadInput {
    boolean known =
        columns.catches.stream()
            .allMatch(m -> m.label().subject().isEmpty() || !m.label().unit().isEmpty());
    if (columns.catches.stream().anyMatch(measure -> measure.label().isAge())) {
      return refuseIfNamed("figures by age could be catch, weights or maturity");
    } else if (!columns.series.isEmpty() && !known) {
      return !keys.nameAStock()
          && refuseIfNamed(
              "nothing says whether %s is catch".formatted(HeadedColumn.quoted(columns.catches)));
    } else if (columns.foreign && !known) {
      return false;
    }
    remarks.add("nothing says what the figures are, so they are taken for landings; see --holds");
    // Among other files, figures by year could be of anything.
    return header.hints().isNamed()
        || (columns.catches.size() > 1
            && !keys.has("area")
            && (known || (!keys.nameAStock() && columns.texts.isEmpty())));
  }

  private boolean refuseIfNamed(String doubt) throws BadInput {
    if (header.hints().isNamed()) {
      throw new BadInput(
          RejectionCause.UNKNOWN_LAYOUT,
          doubt
              + "; if it is catch in weight, give --holds landings, and otherwise --holds index or"
              + " --ignore-column");
    }
    return false;
  }

  private void weigh() throws BadInput {
    catches = CatchColumns.weigh(header, keys, columns.catches, remarks);
    for (CatchColumns.Catch each : catches) {
      for (HeadedColumn measure : each.measures().toList()) {
        String unit = measure.label().unit();
        // The heading tonnes is the name of the column, and gives way to a column of units.
        boolean plain =
            measure.quantity() == Quantity.TONNES
                && MassUnit.isTonnes(unit)
                && keys.units().exist(true);
        figures.put(
            header.take(measure.column()), new Figures(header, keys, holding, plain ? "" : unit));
      }
      if (each.wholes().isEmpty() && each.parts().stream().anyMatch(part -> part.label().isAge())) {
        remarks.add("the catch at age is read as weight; if it is in numbers, it cannot be used");
      }
    }
  }

  /**
   * Whether no column could be what tells stocks apart. If so, the rows' stock is named after the
   * sheet.
   */
  private boolean hasOneStockInARow() throws BadInput {
    if (namesStocks() && columns.texts.isEmpty()) {
      return true;
    }
    boolean stated = !namesStocks() && header.hints().statedStock().isPresent();
    List<Column> doubts =
        new ArrayList<>(columns.texts.stream().map(HeadedColumn::column).toList());
    doubts.add(namesStocks() ? Column.NONE : keys.column("area"));
    for (Column column : stated ? List.<Column>of() : doubts) {
      if (column.exists() && mayNameStocks(column)) {
        return false;
      }
    }
    return true;
  }

  /** A column of remarks has gaps, or a row for each of many years. One of names has neither. */
  private boolean mayNameStocks(Column column) throws BadInput {
    Set<String> cells = new HashSet<>();
    Map<String, Integer> rows = new HashMap<>();
    header.scan(
        row -> {
          cells.add(Row.isNoValue(column.of(row)) ? "" : cells.size() > 2 ? "*" : column.of(row));
          rows.merge(year.of(row), 1, Integer::sum);
        });
    boolean yearly = rows.values().stream().allMatch(count -> count == 1);
    boolean remarks =
        cells.contains("")
            ? cells.size() == 2 || yearly
            : yearly && rows.size() >= YEARS_OF_A_SERIES;
    return cells.size() > 1 && (!remarks || column.equals(keys.column("area")));
  }

  /** Whether the headings are the stocks. */
  boolean namesStocks() {
    return catches.isEmpty() ? series.mayNameStocks() : !catches.get(0).stock().isEmpty();
  }

  boolean hasParts() {
    return catches.stream().anyMatch(each -> !each.parts().isEmpty() || !each.reporter().isEmpty());
  }

  Holding holding() {
    return holding;
  }

  /** Those of catch, then the others. */
  List<Column> columns() {
    return Stream.concat(figures.keySet().stream(), series.columns().stream()).toList();
  }

  void start(Statements out) throws BadInput {
    if (!catches.isEmpty() && !namesStocks()) {
      keys.nameAfterSheet(header.hints(), out);
    }
    keys.start(year, out);
    remarks.forEach(out::remark);
    figures.values().forEach(each -> each.remarkOnUnit(out));
    series.start(year, catches, out);
    if (namesStocks() || hasParts()) {
      List<Column> all = columns();
      boolean ofStocks = !hasParts();
      all.forEach(column -> spans.put(column, new Span()));
      header.scan(
          row -> {
            int number = YearCell.number(year.of(row));
            spans.forEach(
                (column, span) ->
                    span.note(
                        number,
                        ofStocks ? !column.of(row).isEmpty() : !Row.isNoValue(column.of(row))));
          });
      catches.forEach(
          each ->
              each.parts()
                  .forEach(part -> Objects.requireNonNull(spans.get(part.column())).extend()));
    }
  }

  /**
   * States a row's figures.
   *
   * @param whose gives a fresh map of the row's year and keys
   * @param wanted which of the figures
   */
  void state(
      List<String> row,
      Supplier<Map<String, String>> whose,
      Predicate<Column> wanted,
      Statements out) {
    int number = spans.isEmpty() ? 0 : YearCell.number(whose.get().getOrDefault("year", ""));
    Predicate<Column> stands =
        column ->
            !Row.isNoValue(column.of(row))
                || (spans.containsKey(column) && spans.get(column).covers(number));
    for (CatchColumns.Catch each : catches) {

      // An empty cell of the one column of catch is a missing figure, wherever it stands.
      boolean always = spans.isEmpty() && (each.type().isEmpty() || each.type().equals("landed"));
      for (HeadedColumn measure : each.in(row)) {
        Column column = measure.column();
        if (wanted.test(column) && (always || stands.test(column))) {
          Objects.requireNonNull(figures.get(column))
              .state(
                  cells(each, each.parts().contains(measure) ? measure.heading() : "", whose.get()),
                  column.of(row),
                  row,
                  out);
        }
      }
    }
    boolean alone = catches.isEmpty() && spans.isEmpty() && series.isSingle();
    series.state(row, whose, wanted.and(column -> alone || stands.test(column)), out);
  }

  private Map<String, String> cells(CatchColumns.Catch of, String part, Map<String, String> cells) {
    if (!of.stock().isEmpty()) {
      String row =
          keys.nameAStock() ? cells.getOrDefault("stock", cells.getOrDefault("species", "")) : "";
      cells.put("stock", Row.trim(row + " " + of.stock()));
    }
    if (!of.reporter().isEmpty()) {
      cells.put("reporter", of.reporter());
    }
    if (!of.type().isEmpty()) {
      cells.put("type", of.type());
    }
    if (!part.isEmpty()) {
      cells.put(Statements.PART, part);
    }
    return cells;
  }
}
