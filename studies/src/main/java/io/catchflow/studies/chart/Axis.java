package io.catchflow.studies.chart;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * How a chart shows one quantity. Its range follows the data.
 *
 * @param included values that the range covers whatever the data
 */
public record Axis(String title, Kind kind, List<Double> included) {
  /** How values are spaced and labelled. */
  enum Kind {
    LINEAR,
    LOG,
    YEARS
  }

  public static Axis linear(String title) {
    return new Axis(title, Kind.LINEAR, List.of());
  }

  public static Axis fromZero(String title) {
    return linear(title).including(0);
  }

  public static Axis log(String title) {
    return new Axis(title, Kind.LOG, List.of());
  }

  public static Axis years() {
    return new Axis("", Kind.YEARS, List.of());
  }

  public Axis including(double... values) {
    DoubleStream all =
        DoubleStream.concat(included.stream().mapToDouble(v -> v), DoubleStream.of(values));
    return new Axis(title, kind, all.boxed().toList());
  }

  boolean canShow(double value) {
    return Double.isFinite(value) && (kind != Kind.LOG || value > 0);
  }
}
