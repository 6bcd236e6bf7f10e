package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The time series of NOAA's Stock SMART: a column for each assessment and parameter, under five to
 * eight rows of headings that the first column names. The second column has the years.
 */
final class SmartSeries implements Layout {
  private static final Column LABEL = new Column(0);
  private static final Column YEAR = new Column(1);

  @Override
  public Optional<Reading> recognise(Header header) {
    if (header.width() < 3
        || !header.key(LABEL).equals("stockname")
        || !header.sample(LABEL).stream()
            .map(Header::key)
            .toList()
            .containsAll(List.of("parameter", "unit"))) {
      return Optional.empty();
    }
    header.take(LABEL);
    header.take(YEAR);
    Map<Column, String> stocks = new LinkedHashMap<>();
    header.rest().forEach(column -> stocks.put(header.take(column), header.heading(column)));
    return Optional.of(
        new Reading(
            "the time series of NOAA's Stock SMART",
            InputKinds.LANDINGS,
            Set.of(),
            List.copyOf(stocks.keySet()),
            new SeriesRows(stocks)));
  }

  private static final class SeriesRows implements Reading.Rows {
    private final Map<Column, String> stocks;
    private final Map<String, List<String>> headings = new HashMap<>();
    private final Map<List<String>, SmartIssue> newest = new HashMap<>();

    SeriesRows(Map<Column, String> stocks) {
      this.stocks = stocks;
    }

    @Override
    public void start(Statements out) throws BadInput {
      out.scan(row -> headings.putIfAbsent(Header.key(LABEL.of(row)), row));
      for (Column column : stocks.keySet()) {
        newest.merge(subject(column), issue(column), SmartIssue::later);
      }
    }

    private String heading(String label, Column column) {
      return headings.containsKey(label) ? column.of(headings.get(label)) : "";
    }

    private SmartIssue issue(Column column) {
      return SmartIssue.of(heading("assessmentyear", column), heading("assessmentmonth", column));
    }

    private List<String> subject(Column column) {
      return List.of(stocks.getOrDefault(column, ""), Header.key(heading("parameter", column)));
    }

    @Override
    public void read(List<String> row, Statements out) {
      if (!LABEL.of(row).isEmpty()) {
        out.skip("part of the header");
        return;
      }
      boolean stated = false;
      Map<Map<String, String>, Map<String, String>> assessments = new LinkedHashMap<>();
      for (Map.Entry<Column, String> stock : stocks.entrySet()) {
        Column column = stock.getKey();
        if (Row.isNoValue(column.of(row))) {
          continue;
        }
        Map<String, String> cells =
            new HashMap<>(Map.of("stock", stock.getValue(), "year", YEAR.of(row)));
        String ratio = ratio(column);
        if (ratio != null) {
          cells.putAll(issue(column).cells());
          assessments
              .computeIfAbsent(cells, unseen -> new HashMap<>(cells))
              .put(ratio, column.of(row));
        } else if (issue(column).equals(newest.get(subject(column)))) {
          stated |= add(column, column.of(row), cells, out);
        } else {
          out.remark(
              "of several assessments of a stock, only the newest's catch and series are read");
        }
      }
      assessments.values().forEach(cells -> out.add(InputKinds.ASSESSMENTS, cells));
      if (!stated && assessments.isEmpty()) {
        out.skip("without a figure that is read");
      }
    }

    private @Nullable String ratio(Column column) {
      String parameter = subject(column).get(1);
      String point = parameter.equals("abundance") ? "bmsy" : "fmsy";
      boolean isRatio =
          List.of("abundance", "fmort").contains(parameter)
              && Stream.of("description", "unit")
                  .anyMatch(label -> StatedRatios.isRelativeTo(point, heading(label, column)));
      return isRatio ? point.charAt(0) + point : null;
    }

    private boolean add(Column column, String figure, Map<String, String> cells, Statements out) {
      String parameter = subject(column).get(1);
      String unit = heading("unit", column);
      boolean weighed = SmartUnits.tonnesIn(unit).isPresent();
      try {
        if (parameter.equals("catch") && weighed) {
          cells.put("tonnes", SmartUnits.tonnes("catch", figure, unit, out));
          out.add(InputKinds.LANDINGS, cells);
        } else if (parameter.equals("abundance") || parameter.equals("index")) {
          String description = heading("description", column);
          boolean isBiomass = weighed && parameter.equals("abundance");
          cells.put("index", description.isEmpty() ? parameter : description);
          cells.put("kind", isBiomass ? "biomass" : "relative");
          cells.put("value", isBiomass ? SmartUnits.tonnes(parameter, figure, unit, out) : figure);
          out.add(InputKinds.SERIES, cells);
        } else {
          out.remark(
              parameter.equals("catch")
                  ? "catch in " + BadInput.quote(unit) + " is not read, as that is no known weight"
                  : BadInput.quote(heading("parameter", column)) + " is not read");
          return false;
        }
      } catch (BadInput e) {
        out.reject(e.withHint("it is the figure of " + BadInput.quote(subject(column).get(0))));
      }
      return true;
    }
  }
}
