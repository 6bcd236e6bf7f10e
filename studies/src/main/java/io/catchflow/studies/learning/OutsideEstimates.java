package io.catchflow.studies.learning;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.status.Summary;
import io.catchflow.processors.kinds.StudyKind;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.internal.StudyRow;
import io.catchflow.studies.learning.Answers.Answer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table of someone else's estimates of B/Bmsy, by stock and year. It tells several methods apart
 * by a column {@code method}, or has a column for each under the name that Catchflow gives it.
 */
public final class OutsideEstimates {
  private static final String METHOD = "method";

  /** The columns of a point estimate. A row's first counts. */
  private static final List<String> POINTS = List.of("q50", "bbmsy", "estimate", "median");

  private static final List<String> NAMED =
      StatusMethods.all().stream().map(StatusMethod::name).toList();

  public static final StudyKind KIND =
      new StudyKind(
          "estimates",
          List.of(METHOD, StudyKind.QUANTITY),
          Stream.of(POINTS, StudyKind.QUANTILES, NAMED).flatMap(List::stream).distinct().toList());

  private record Figure(double median, @Nullable Summary quantiles) {
    Summary summary() {
      return quantiles != null
          ? quantiles
          : new Summary(median, median, median, median, median, median);
    }
  }

  private final Map<String, Map<String, SortedMap<Integer, Figure>>> methods =
      new LinkedHashMap<>();

  /**
   * Sorts the rows by method.
   *
   * @param source names the table's one method, and stands before each name that the table gives
   */
  public OutsideEstimates(String source, List<StudyRow> rows) {
    for (StudyRow row : rows) {
      Map<String, Double> figures = row.getFigures();
      String method = row.getLabels().get(METHOD);
      String name = method == null ? source : source + ":" + method;
      POINTS.stream()
          .filter(figures::containsKey)
          .findFirst()
          .map(figures::get)
          .ifPresent(median -> add(name, row, new Figure(median, quantiles(figures, median))));
      for (String column : NAMED) {
        Double median = figures.get(column);
        if (median != null) {
          add(name + ":" + column, row, new Figure(median, null));
        }
      }
    }
  }

  /** Null unless the row has both intervals, around its median. */
  private static @Nullable Summary quantiles(Map<String, Double> figures, double median) {
    double[] q =
        StudyKind.QUANTILES.stream()
            .mapToDouble(column -> figures.getOrDefault(column, Double.NaN))
            .toArray();
    boolean whole = q[0] <= q[1] && q[1] <= median && median <= q[3] && q[3] <= q[4];
    return whole ? new Summary(q[0], q[1], median, q[3], q[4], median) : null;
  }

  private void add(String method, StudyRow row, Figure figure) {
    methods
        .computeIfAbsent(method, name -> new HashMap<>())
        .computeIfAbsent(row.getStock(), stock -> new TreeMap<>())
        .put(row.getYear(), figure);
  }

  /** Each method's answers for these stocks. A stock that the table lacks is a failed fit. */
  public List<Answers> answers(List<KnownStock> stocks) {
    List<Answers> all = new ArrayList<>();
    methods.forEach((method, byStock) -> all.add(answers(method, byStock, stocks)));
    return all;
  }

  private static Answers answers(
      String method, Map<String, SortedMap<Integer, Figure>> byStock, List<KnownStock> stocks) {
    List<Answer> answers = new ArrayList<>();
    boolean hasIntervals = true;
    for (KnownStock stock : stocks) {
      SortedMap<Integer, Figure> years = byStock.getOrDefault(stock.id(), new TreeMap<>());
      SortedMap<Integer, Double> medians = new TreeMap<>();
      years.forEach((year, figure) -> medians.put(year, figure.median()));
      Figure scored = years.get(stock.assessed().bbmsy().lastKey());
      hasIntervals &= scored == null || scored.quantiles() != null;
      answers.add(new Answer(medians, scored == null ? null : scored.summary(), Evidence.NONE, ""));
    }
    return new Answers(
        method, hasIntervals && answers.stream().anyMatch(a -> a.scored() != null), answers);
  }
}
