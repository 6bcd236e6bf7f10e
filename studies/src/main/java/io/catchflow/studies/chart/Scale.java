package io.catchflow.studies.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** An axis fitted to its data: where each value falls along it, and its ticks. */
final class Scale {
  record Tick(double value, String label) {}

  private static final double MARGIN = 0.03;
  private static final int TICKS_WANTED = 5;

  private final Axis axis;
  private final double low;
  private final double high;

  Scale(Axis axis, DoubleStream data) {
    this.axis = axis;
    DoubleSummaryStatistics range =
        DoubleStream.concat(data, axis.included().stream().mapToDouble(v -> v))
            .filter(axis::canShow)
            .map(this::spaced)
            .summaryStatistics();
    double min = range.getCount() == 0 ? 0 : range.getMin();
    double max = range.getCount() == 0 ? 1 : range.getMax();
    double margin =
        max - min > 1e-9 * Math.abs(max)
            ? MARGIN * (max - min)
            : Math.max(0.5, MARGIN * Math.abs(max));
    low = min == 0 && axis.included().contains(0.0) ? 0 : min - margin;
    high = max + margin;
  }

  private double spaced(double value) {
    return axis.kind() == Axis.Kind.LOG ? Math.log10(value) : value;
  }

  /** From 0 at the low end to 1 at the high; a value beyond an end is at that end. */
  double share(double value) {
    return axis.kind() == Axis.Kind.LOG && value <= 0
        ? 0
        : Math.max(0, Math.min(1, (spaced(value) - low) / (high - low)));
  }

  List<Tick> ticks() {
    List<Double> values =
        switch (axis.kind()) {
          case LINEAR -> evenSteps(low, high, 0);
          case YEARS -> evenSteps(low, high, 1);
          case LOG ->
              high - low < 1 ? evenSteps(Math.pow(10, low), Math.pow(10, high), 0) : decades();
        };
    return values.stream().map(value -> new Tick(value, label(value))).toList();
  }

  private static List<Double> evenSteps(double from, double to, double leastStep) {
    double rough = (to - from) / TICKS_WANTED;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double ratio = rough / power;
    double step =
        Math.max(leastStep, power * (ratio < 1.5 ? 1 : ratio < 3.5 ? 2 : ratio < 7.5 ? 5 : 10));
    List<Double> values = new ArrayList<>();
    for (long i = (long) Math.ceil(from / step); i * step <= to; i++) {
      values.add(i * step);
    }
    return values;
  }

  private List<Double> decades() {
    int stride = (int) Math.ceil((high - low) / (TICKS_WANTED + 2));
    List<Double> values = new ArrayList<>();
    for (int power = (int) Math.floor(low); power <= high; power += stride) {
      for (int digit : high - low < 2.5 ? List.of(1, 2, 5) : List.of(1)) {
        double value = digit * Math.pow(10, power);
        if (spaced(value) >= low && spaced(value) <= high) {
          values.add(value);
        }
      }
    }
    return values;
  }

  private String label(double value) {
    double size = axis.kind() == Axis.Kind.YEARS ? 0 : Math.abs(value);
    int thousands = size < 1e4 ? 0 : Math.min(4, (int) (Math.log10(size) / 3));
    BigDecimal shown =
        BigDecimal.valueOf(value).round(new MathContext(6)).movePointLeft(3 * thousands);
    return shown.stripTrailingZeros().toPlainString()
        + List.of("", "k", "M", "G", "T").get(thousands);
  }
}
