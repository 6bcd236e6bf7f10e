package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.LandingFlag;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.headings.YearCell;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The input of SPiCT as a table. Each of catch, effort and the indices has a column of times and
 * one of observations, so the cells of a row have nothing to do with one another.
 */
final class Spict implements Layout {
  private static final Pattern OBSERVATIONS = Pattern.compile("obs([cie])(.*)");

  private record Pair(char what, String heading, Column time, Column figure) {}

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    if (header.columns().stream().noneMatch(c -> header.key(c).matches("obs[cie]\\d*"))
        || header.rest().size() < 2) {
      return Optional.empty();
    }
    KeyColumns keys = new KeyColumns(header);
    List<Pair> pairs = new ArrayList<>();
    for (Column column : header.rest()) {
      Matcher key = OBSERVATIONS.matcher(header.key(column));
      if (key.matches()) {
        String what = key.group(1);
        Column time =
            header.take("time" + what + key.group(2), "time" + what, "year", "yr", "time", "timec");
        if (!time.exists()) {
          throw new BadInput(
              RejectionCause.MISSING_FIELD,
              "SPiCT's %s needs a column time%s"
                  .formatted(
                      BadInput.quote(header.heading(column)), what.toUpperCase(Locale.ROOT)));
        }
        pairs.add(new Pair(what.charAt(0), header.heading(column), time, header.take(column)));
      }
    }
    Map<Pair, Figures> figures = new LinkedHashMap<>();
    for (Pair pair : pairs) {
      Holding holding =
          pair.what() == 'c'
              ? Holding.LANDINGS
              : pair.what() == 'e' ? Holding.EFFORT : Holding.INDEX;
      figures.put(pair, new Figures(header, keys, holding, Label.of(pair.heading()).unit()));
    }
    boolean hasCatch = pairs.stream().anyMatch(pair -> pair.what() == 'c');
    boolean weighted =
        header.rest().stream().anyMatch(column -> header.key(column).startsWith("stdevfac"));
    return Optional.of(
        new Reading(
            "the input of SPiCT",
            hasCatch ? InputKinds.LANDINGS : InputKinds.SERIES,
            Set.of(hasCatch ? Reading.Trait.PLAIN : Reading.Trait.LAST),
            pairs.stream().map(Pair::figure).toList(),
            new PairRows(header.hints(), keys, figures, hasCatch, weighted)));
  }

  private static final class PairRows implements Reading.Rows {
    private final Hints hints;
    private final KeyColumns keys;
    private final Map<Pair, Figures> figures;
    private final boolean hasCatch;
    private final boolean weighted;

    /** For each column of catch or effort, stock and year: the figures by their times. */
    private final Map<List<Object>, SortedMap<Double, Double>> years = new HashMap<>();

    PairRows(
        Hints hints,
        KeyColumns keys,
        Map<Pair, Figures> figures,
        boolean hasCatch,
        boolean weighted) {
      this.hints = hints;
      this.keys = keys;
      this.figures = figures;
      this.hasCatch = hasCatch;
      this.weighted = weighted;
    }

    @Override
    public void start(Statements out) throws BadInput {
      Optional<String> sole =
          hasCatch || keys.nameAStock() ? Optional.empty() : hints.statedStock().or(out::soleStock);
      sole.ifPresentOrElse(keys::nameStock, () -> keys.nameAfterSheet(hints, out));
      if (weighted) {
        out.remark(
            "stdevfac weighs observations against one another, and is no cv, so it is not read");
      }
      out.scan(
          row ->
              figures.keySet().stream()
                  .filter(pair -> pair.what() != 'i')
                  .forEach(pair -> note(pair, row, out.mark())));
    }

    private List<Object> yearOf(Pair pair, List<String> row) {
      return List.of(pair, keys.stockOf(row), YearCell.number(pair.time().of(row)));
    }

    private static double time(Pair pair, List<String> row) {
      return Arithmetic.number(pair.time().of(row).replace(',', '.'), DecimalMark.POINT);
    }

    private void note(Pair pair, List<String> row, DecimalMark mark) {
      double figure = Arithmetic.number(pair.figure().of(row), mark);
      if (!Double.isNaN(time(pair, row)) && !Double.isNaN(figure)) {
        years
            .computeIfAbsent(yearOf(pair, row), none -> new TreeMap<>())
            .put(time(pair, row), figure);
      }
    }

    @Override
    public void read(List<String> row, Statements out) {
      figures.forEach(
          (pair, stated) -> {
            String figure = pair.figure().of(row);
            if (!Row.isNoValue(figure)
                || (pair.what() == 'c' && !Row.isNoValue(pair.time().of(row)))) {
              state(pair, stated, row, out);
            }
          });
    }

    private void state(Pair pair, Figures stated, List<String> row, Statements out) {
      Map<String, String> cells = keys.of(row, pair.time().of(row));
      cells.put("index", pair.heading());
      String figure = pair.figure().of(row);
      SortedMap<Double, Double> year = years.getOrDefault(yearOf(pair, row), new TreeMap<>());
      if (pair.what() == 'c') {
        cells.put(Statements.PART, pair.heading() + pair.time().of(row));
        if (isPartOfAYear(pair, row, year)) {
          cells.put("flags", LandingFlag.PARTLY_MISSING.word());
          out.remark("a year that lacks some of its seasons is flagged as partly missing");
        }
      } else if (year.size() > 1 && year.containsKey(time(pair, row))) {
        cells.put("year", YearCell.whole(pair.time().of(row)));
        figure =
            out.mark()
                .respell(Cells.text(year.values().stream().mapToDouble(effort -> effort).sum()));
        if (time(pair, row) != year.firstKey()) {
          out.skip("added to the year's effort");
          return;
        }
      }
      stated.state(cells, figure, row, out);
    }

    /**
     * Whether it has fewer seasons than a year beside it, and is not one of a run of whole years.
     */
    private boolean isPartOfAYear(Pair pair, List<String> row, SortedMap<Double, Double> year) {
      int number = YearCell.number(pair.time().of(row));
      IntFunction<Integer> seasons =
          other ->
              years
                  .getOrDefault(List.<Object>of(pair, keys.stockOf(row), other), new TreeMap<>())
                  .size();
      int before = seasons.apply(number - 1);
      int after = seasons.apply(number + 1);
      boolean annual =
          year.size() == 1
              && year.firstKey() == number
              && (before == 1 || after == 1 || (before == 0 && after > 0));
      return !annual && year.size() < Math.max(before, after);
    }
  }
}
