package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.headings.Quantity;
import io.catchflow.readers.mapping.Arrangement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A table whose rows are labelled as columns are elsewhere: "Catch", "CPUE", "TAC" or "Trawl". It
 * is turned so that each label heads a column, and then weighed as any other.
 */
final class LabelledRows implements Reading.Rows {
  private static final Pattern LABELS =
      Pattern.compile(
          "variables?|parameter|indicator|metric|quantity|series|item|element|measure|indicateur|indicador");
  private static final int MOST_LABELS = 200;

  private final Header header;
  private final KeyColumns keys;
  private final Column label;

  /** Gives a row's figures by year. */
  private final Function<List<String>, Map<String, String>> figures;

  private final List<String> labels;
  private final Map<List<String>, List<String>> turned = new LinkedHashMap<>();
  private final Map<Column, Integer> kept = new LinkedHashMap<>();
  private final KeyColumns turnedKeys;
  private final ColumnPlan plan;

  private LabelledRows(
      Header header,
      KeyColumns keys,
      Column label,
      List<String> labels,
      Function<List<String>, Map<String, String>> figures)
      throws BadInput {
    this.header = header;
    this.keys = keys;
    this.label = label;
    this.labels = labels;
    this.figures = figures;
    List<String> headings = new ArrayList<>(List.of("year"));
    keys.byName()
        .forEach(
            (name, column) -> {
              kept.put(column, headings.size());
              headings.add(name);
            });
    headings.addAll(labels);
    header.scan(this::turn);
    Header wide =
        new Header(
            headings,
            headings.stream().map(Header::key).toList(),
            Body.of(List.copyOf(turned.values())),
            header.hints());
    wide.take(new Column(0));
    turnedKeys = new KeyColumns(wide);
    plan = new ColumnPlan(wide, turnedKeys, new Column(0));
  }

  /** For a table with a column of labels, one of years and one of values. */
  static Optional<Reading> inLongTable(Header header, KeyColumns keys, Column year)
      throws BadInput {
    Column label = labelColumn(header);
    if (!label.exists() || !header.hasAny("value", "obsvalue", "valeur", "valor")) {
      return Optional.empty();
    }
    Column value =
        header.rest().stream()
            .filter(c -> header.key(c).matches("(obs)?value|valeur|valor"))
            .findFirst()
            .orElse(Column.NONE);
    Optional<Reading> reading =
        of(header, keys, label, List.of(value), row -> Map.of(year.of(row), value.of(row)));
    reading.ifPresent(found -> header.take(value));
    return reading;
  }

  static Column labelColumn(Header header) {
    return header.rest().stream()
        .filter(c -> LABELS.matcher(header.key(c)).matches())
        .findFirst()
        .orElse(Column.NONE);
  }

  /** Empty if the labels are only names. */
  static Optional<Reading> of(
      Header header,
      KeyColumns keys,
      Column label,
      List<Column> columns,
      Function<List<String>, Map<String, String>> figures)
      throws BadInput {
    Set<String> found = new LinkedHashSet<>();
    header.scan(
        row -> {
          if (found.size() <= MOST_LABELS
              && columns.stream().anyMatch(column -> DecimalMark.isNumber(column.of(row)))) {
            found.add(labelled(keys, label, row));
          }
        });
    boolean telling =
        found.size() <= MOST_LABELS
            && found.stream()
                .map(Label::of)
                .anyMatch(
                    it -> it.quantity() != Quantity.UNSTATED || it.isPart() || it.isCountry());
    if (!telling
        && (keys.nameAStock()
            || header.hints().columnsAre().orElse(Arrangement.STOCKS) == Arrangement.STOCKS)) {
      return Optional.empty();
    }
    LabelledRows rows = new LabelledRows(header, keys, label, List.copyOf(found), figures);
    if (!rows.plan.settle()) {
      return Optional.empty();
    }
    header.take(label);
    Set<Reading.Trait> traits =
        keys.areByArea()
            ? Set.of(Reading.Trait.WIDE, Reading.Trait.NESTS)
            : Set.of(Reading.Trait.WIDE);
    return Optional.of(
        Figures.reading(rows.plan.holding(), "a table with labelled rows", traits, columns, rows));
  }

  /** A row's label, with its unit where a heading would have it. */
  private static String labelled(KeyColumns keys, Column label, List<String> row) {
    String unit = keys.units().written(row);
    return unit.isEmpty() ? label.of(row) : "%s (%s)".formatted(label.of(row), unit);
  }

  private List<String> place(List<String> row, String year) {
    return Stream.concat(Stream.of(year), kept.keySet().stream().map(column -> column.of(row)))
        .toList();
  }

  private int position(List<String> row) {
    int at = labels.indexOf(labelled(keys, label, row));
    return at < 0 ? -1 : 1 + kept.size() + at;
  }

  private void turn(List<String> row) {
    int at = position(row);
    if (at >= 0) {
      figures
          .apply(row)
          .forEach(
              (year, figure) ->
                  turned.computeIfAbsent(place(row, year), this::blank).set(at, figure));
    }
  }

  private List<String> blank(List<String> place) {
    List<String> cells = new ArrayList<>(place);
    cells.addAll(Collections.nCopies(labels.size(), ""));
    return cells;
  }

  @Override
  public void start(Statements out) throws BadInput {
    out.remark(
        "the labels under %s are read as if they headed columns"
            .formatted(BadInput.quote(header.heading(label))));
    plan.start(out);
  }

  @Override
  public void read(List<String> row, Statements out) {
    int at = position(row);
    if (at < 0) {
      return;
    }
    out.skip(
        plan.columns().contains(new Column(at))
            ? "part of another row's figure"
            : "neither catch nor a series");
    figures
        .apply(row)
        .forEach(
            (year, figure) -> {
              List<String> cells =
                  new ArrayList<>(turned.getOrDefault(place(row, year), blank(place(row, year))));
              cells.set(at, figure);
              plan.state(
                  cells, () -> turnedKeys.of(cells, year), column -> column.index() == at, out);
            });
  }
}
