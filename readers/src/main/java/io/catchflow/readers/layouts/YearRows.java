package io.catchflow.readers.layouts;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.YearCell;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A plain table with a row for each year. Its columns are a catch and its indices, the parts of a
 * catch, or the stocks, as in SOFIA-TAF's tables.
 *
 * @param byShape whether it may be known by its years alone, with no heading that names a quantity
 */
record YearRows(boolean byShape) implements Layout {
  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    boolean isSeries =
        header.hasAll("value")
            && header.hasAny("kind", "index")
            && header.hasAny(KeyColumns.STOCK)
            && !header.hasAll("tonnes");
    Column year = isSeries ? Column.NONE : year(header);
    if (!year.exists()) {
      return Optional.empty();
    }
    KeyColumns keys = new KeyColumns(header);
    Optional<Reading> labelled = LabelledRows.inLongTable(header, keys, year);
    if (labelled.isPresent()) {
      return labelled;
    }
    ColumnPlan plan = new ColumnPlan(header, keys, year);
    if (!(byShape || plan.isHeaded()) || !plan.settle()) {
      return Optional.empty();
    }
    return Optional.of(reading(plan, keys, year));
  }

  private static Reading reading(ColumnPlan plan, KeyColumns keys, Column year) {
    Set<Reading.Trait> traits = EnumSet.noneOf(Reading.Trait.class);
    if (!keys.areOwn() && keys.areByArea()) {
      traits.add(Reading.Trait.NESTS);
    }
    String shape =
        keys.areOwn() && Figures.isCatch(plan.holding()) && plan.columns().size() == 1
            ? ""
            : "a long table";
    if (plan.namesStocks()) {
      traits.add(Reading.Trait.WIDE);
      shape =
          "a table with a column for each "
              + (Figures.isCatch(plan.holding()) ? "stock" : "series");
    } else if (plan.hasParts()) {
      shape = "a table with a column for each part of the catch";
    }
    if (keys.areOwn()) {
      traits.add(Reading.Trait.OWN);
    }
    return Figures.reading(
        plan.holding(), shape, traits, plan.columns(), new PlannedRows(plan, keys, year));
  }

  private Column year(Header header) throws BadInput {
    Predicate<String> isYear = cell -> YearCell.number(cell) > 0;
    if (header.hasAny(KeyColumns.YEAR)) {
      Column year = header.take(KeyColumns.YEAR);
      return !byShape || header.sample(year).stream().anyMatch(isYear) ? year : Column.NONE;
    }
    Column first = new Column(0);
    return byShape && header.key(first).isEmpty() && header.mostly(first, isYear)
        ? header.take(first)
        : Column.NONE;
  }

  private record PlannedRows(ColumnPlan plan, KeyColumns keys, Column year)
      implements Reading.Rows {
    @Override
    public void start(Statements out) throws BadInput {
      plan.start(out);
    }

    @Override
    public void read(List<String> row, Statements out) {
      plan.state(row, () -> keys.of(row, year.of(row)), column -> true, out);
    }
  }
}
