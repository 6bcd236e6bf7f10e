package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.StudyRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A table about stocks that a comparison of methods reads: words for each stock, or figures for
 * each stock and year. A header is of this kind if it has the keys and one of those columns.
 *
 * @param labels columns of words; in a table of figures, they tell a year's rows apart
 * @param figures columns of numbers that are not negative; none for a table without years
 */
public record StudyKind(String name, List<String> labels, List<String> figures)
    implements InputKind<StudyRow> {
  /** The five quantiles of an estimate, which must be in order. */
  public static final List<String> QUANTILES = List.of("q025", "q25", "q50", "q75", "q975");

  /** If it is among the labels, only the figures of B/Bmsy are read. */
  public static final String QUANTITY = "quantity";

  private static final Wire<StudyRow> WIRE = Wire.of(StudyRow.class);
  private static final double MAX_FIGURE = 1e30;

  @Override
  public Wire<StudyRow> wire() {
    return WIRE;
  }

  private List<String> keys() {
    return figures.isEmpty() ? List.of("stock") : List.of("stock", "year");
  }

  private List<String> wanted() {
    return figures.isEmpty() ? labels : figures;
  }

  @Override
  public List<String> columns() {
    return Stream.of(keys(), labels, figures).flatMap(List::stream).distinct().toList();
  }

  @Override
  public Set<String> numericColumns() {
    return Set.copyOf(figures);
  }

  @Override
  public String signature() {
    return String.join(" and ", keys()) + " with any of " + String.join(", ", wanted());
  }

  @Override
  public boolean matches(Set<String> header) {
    return header.containsAll(keys())
        && wanted().stream().map(InputKind::simplify).anyMatch(header::contains);
  }

  @Override
  public StudyRow parse(Row row) throws BadInput {
    String stock = row.requiredId("stock");
    Map<String, String> words = new HashMap<>();
    for (String column : labels) {
      String text = row.text(column);
      if (text != null) {
        words.put(column, text);
      }
    }
    boolean ofStatus = words.getOrDefault(QUANTITY, "bbmsy").matches("(?i)b/?bmsy");
    Map<String, Double> numbers = ofStatus ? numbers(row) : Map.of();
    boolean dated = !numbers.isEmpty() || !row.word("year").isEmpty();
    return new StudyRow(stock, dated ? row.year("year") : 0, Map.copyOf(words), numbers);
  }

  private Map<String, Double> numbers(Row row) throws BadInput {
    Map<String, Double> numbers = new HashMap<>();
    for (String column : figures) {
      Double value = row.number(column, 0, MAX_FIGURE);
      if (value != null) {
        numbers.put(column, value);
      }
    }
    double below = 0;
    for (String column : QUANTILES) {
      if (numbers.getOrDefault(column, below) < below) {
        throw row.badValue(column, "is under a lower quantile");
      }
      below = numbers.getOrDefault(column, below);
    }
    return Map.copyOf(numbers);
  }

  @Override
  public String stock(StudyRow row) {
    return row.getStock();
  }

  @Override
  public String identity(StudyRow row) {
    return figures.isEmpty() ? "" : row.getYear() + "/" + new TreeMap<>(row.getLabels());
  }
}
