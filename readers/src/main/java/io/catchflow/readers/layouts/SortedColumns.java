package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.headings.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A plain table's columns besides its keys, sorted by what their headings and their cells show them
 * to be.
 */
final class SortedColumns {
  private static final Pattern WORD_FOR_A_FIGURE =
      Pattern.compile("(?i)c|confidential|withdrawn|-");
  private static final int ROWS_THAT_COUNT = 3;

  /**
   * Those that may be catch, those headed as an index, effort or biomass, and those headed as
   * errors.
   */
  final List<HeadedColumn> catches = new ArrayList<>();

  final List<HeadedColumn> series = new ArrayList<>();
  final List<HeadedColumn> errors = new ArrayList<>();

  /** Those that tell one year's rows apart, and text of no known meaning. */
  final List<HeadedColumn> groupings = new ArrayList<>();

  final List<HeadedColumn> texts = new ArrayList<>();

  /** Whether some column is of another sort of table. */
  boolean foreign;

  SortedColumns(Header header, KeyColumns keys) throws BadInput {
    List<HeadedColumn> all =
        header.rest().stream()
            .filter(column -> !header.isLabelOfTaken(column))
            .map(column -> HeadedColumn.of(header, column))
            .toList();
    for (HeadedColumn measure : all) {
      sort(
          header,
          keys,
          isPlace(measure, all)
              ? new HeadedColumn(measure.column(), measure.heading(), measure.label().asName())
              : measure);
    }
    // Beside the observations, a column "index" only numbers the indices.
    if (catches.stream()
            .anyMatch(measure -> measure.isMain() && measure.quantity() == Quantity.VALUE)
        && !sayCatch()) {
      groupings.addAll(
          CatchColumns.where(series, measure -> header.key(measure.column()).equals("index")));
      series.removeAll(groupings);
    }
    if (keys.areOwn()) {
      catches.removeIf(
          measure ->
              measure.quantity() != Quantity.TONNES
                  || !header.key(measure.column()).equals("tonnes"));
    } else if (catches.stream()
        .anyMatch(m -> m.quantity() != Quantity.VALUE && m.quantity() != Quantity.UNSTATED)) {
      catches.removeIf(measure -> measure.quantity() == Quantity.VALUE);
    }
    if (!catches.stream().allMatch(measure -> MassUnit.isCount(measure.label().unit()))) {
      catches.removeIf(measure -> MassUnit.isCount(measure.label().unit()));
    }
  }

  /**
   * SE and MT are also countries, and SE the south-east. It is an error only where there is
   * something to be the error of.
   */
  private static boolean isPlace(HeadedColumn measure, List<HeadedColumn> all) {
    if (all.size() > 2
        && all.stream().allMatch(other -> other.heading().matches("[A-Z]{2}|(?i:total|others?)"))
        && measure.heading().matches("SE|SD|MT|LB|KG|CV|TM|PS|GN|BB|CT|BT")) {
      return all.stream().anyMatch(other -> other.label().subject().length() == 2);
    } else if (measure.quantity() != Quantity.ERROR
        || !measure.heading().matches("(.*[^\\p{L}])?S[ED]([^\\p{L}].*)?")) {
      return false;
    }
    Label owner = measure.label().owner();
    return owner.quantity() == Quantity.UNSTATED
        && !owner.isBare()
        && all.stream()
            .noneMatch(
                other -> other.quantity() != Quantity.ERROR && other.label().isOfTheSame(owner));
  }

  private void sort(Header header, KeyColumns keys, HeadedColumn measure) throws BadInput {
    Quantity quantity = measure.quantity();
    if (quantity == Quantity.GROUPING) {
      groupings.add(measure);
    } else if (quantity == Quantity.FOREIGN) {
      foreign = true;
    } else if (quantity.saysCatch() && measure.label().isBare()) {
      catches.add(measure);
    } else if (quantity != Quantity.ASIDE) {
      sortByCells(
          measure,
          quantity.isSeries() || !keys.nameAStock()
              ? figuresIfAny(header, measure.column())
              : header.sample(measure.column()));
    }
  }

  /** A column may say "no survey" for many years before its figures start. */
  private static List<String> figuresIfAny(Header header, Column column) throws BadInput {
    List<String> cells = header.sample(column);
    if (cells.stream().distinct().count() != 1 || DecimalMark.isNumber(cells.get(0))) {
      return cells;
    }
    List<String> figures = new ArrayList<>();
    header.scan(
        row -> {
          if (figures.size() < Body.SAMPLE && DecimalMark.isNumber(column.of(row))) {
            figures.add(column.of(row));
          }
        });
    return figures.isEmpty() ? cells : figures;
  }

  private void sortByCells(HeadedColumn measure, List<String> cells) {
    Quantity quantity = measure.quantity();
    if (cells.isEmpty()
        ? !measure.isMain() || !quantity.mayBeCatch()
        : countsRows(measure, cells)) {
      return;
    } else if (!cells.isEmpty()
        && cells.stream()
            .noneMatch(
                cell -> DecimalMark.isNumber(cell) || WORD_FOR_A_FIGURE.matcher(cell).matches())) {
      (quantity == Quantity.INDEX ? groupings : texts).add(measure);
    } else {
      (quantity.mayBeCatch() ? catches : quantity.isSeries() ? series : errors).add(measure);
    }
  }

  /** A table library writes its row numbers first, under such headings. */
  private static boolean countsRows(HeadedColumn measure, List<String> cells) {
    return measure.column().index() == 0
        && measure.heading().matches("(?i)index|x|no\\.?|\\.\\.\\.1")
        && cells.size() >= (measure.quantity() == Quantity.INDEX ? ROWS_THAT_COUNT : 1)
        && cells.stream().allMatch(cell -> cell.matches("\\d{1,7}"))
        && Integer.parseInt(cells.get(cells.size() - 1)) - Integer.parseInt(cells.get(0))
            == cells.size() - 1;
  }

  boolean areEmpty() {
    return catches.isEmpty() && series.isEmpty() && errors.isEmpty();
  }

  /** Whether some heading says what its figures are. */
  boolean areHeaded() {
    return !series.isEmpty()
        || catches.stream().anyMatch(measure -> measure.quantity() != Quantity.UNSTATED);
  }

  /** Whether some heading says that its figures are catch. A bare value may be anything. */
  boolean sayCatch() {
    return catches.stream()
        .anyMatch(m -> m.quantity().saysCatch() || (m.isMain() && m.quantity() == Quantity.WEIGHT));
  }
}
