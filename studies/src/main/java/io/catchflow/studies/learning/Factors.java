package io.catchflow.studies.learning;

import io.catchflow.schemas.internal.StudyRow;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The level of each design factor for each stock. Stocks that share all are one scenario. */
public final class Factors {
  /** The columns of {@code stocks.csv} in which {@code simulate} gives a stock's factors. */
  public static final List<String> SIMULATED =
      List.of(
          "life_history",
          "depletion",
          "harvest",
          "series_years",
          "autocorrelation",
          "recruitment_sd",
          "catch_sd",
          "reported_share");

  private static final String UNKNOWN = "unknown";
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  private final List<String> names;
  private final Map<String, List<String>> byStock = new HashMap<>();
  private final Map<List<String>, Integer> positions = new HashMap<>();

  /** Takes as factors those of the columns that differ between the rows. */
  public Factors(List<String> columns, List<StudyRow> rows) {
    names =
        columns.stream()
            .filter(name -> rows.stream().map(row -> level(row, name)).distinct().count() > 1)
            .toList();
    for (StudyRow row : rows) {
      byStock.put(row.getStock(), names.stream().map(name -> level(row, name)).toList());
      names.forEach(name -> positions.putIfAbsent(List.of(name, level(row, name)), byStock.size()));
    }
  }

  private static String level(StudyRow row, String name) {
    return row.getLabels().getOrDefault(name, UNKNOWN);
  }

  public List<String> names() {
    return names;
  }

  /** The stock's scenario: a level for each of the names. */
  public List<String> of(String stock) {
    return byStock.getOrDefault(stock, Collections.nCopies(names.size(), UNKNOWN));
  }

  /** A factor's levels: numbers as they rise, then words as the table first has them. */
  public Comparator<String> order(String name) {
    return Comparator.comparingDouble(Factors::number)
        .thenComparing(level -> positions.getOrDefault(List.of(name, level), Integer.MAX_VALUE));
  }

  private static double number(String level) {
    return NUMBER.matcher(level).matches() ? Double.parseDouble(level) : Double.POSITIVE_INFINITY;
  }

  /** The same for combinations of the levels of some factors, of which the first varies slowest. */
  public Comparator<List<String>> order(List<String> some) {
    Comparator<List<String>> order = Comparator.comparingInt(List::size);
    for (String name : some) {
      order = order.thenComparing(levels -> levels.get(some.indexOf(name)), order(name));
    }
    return order;
  }
}
