package io.catchflow.studies.diagnosis;

import io.catchflow.models.status.Summary;
import io.catchflow.studies.chart.Chart;
import io.catchflow.studies.chart.Point;
import io.catchflow.studies.output.NumberTable;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Marks that several sections draw. */
final class Plots {
  private Plots() {}

  static <T> List<Point> points(Collection<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return items.stream()
        .map(item -> new Point(x.applyAsDouble(item), y.applyAsDouble(item)))
        .toList();
  }

  /** A median, in its 50% and 95% bands. */
  static <T> Chart fan(
      Chart chart, String name, List<T> items, ToDoubleFunction<T> x, Function<T, Summary> y) {
    return chart
        .band(
            name,
            points(items, x, i -> y.apply(i).q025()),
            points(items, x, i -> y.apply(i).q975()))
        .band(
            name, points(items, x, i -> y.apply(i).q25()), points(items, x, i -> y.apply(i).q75()))
        .line(name, points(items, x, i -> y.apply(i).q50()));
  }

  static String interval(Summary s) {
    return "95% interval " + NumberTable.shown(s.q025()) + " to " + NumberTable.shown(s.q975());
  }
}
