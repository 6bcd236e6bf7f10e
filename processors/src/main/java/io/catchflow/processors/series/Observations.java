package io.catchflow.processors.series;

import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.SeriesPoint;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A stock's surveys and assessments, as its input holds them. */
final class Observations {
  private Observations() {}

  /** The standing observations that have a figure, in an order that arrival does not decide. */
  static List<SeriesPoint> points(Stream<Observation> observations) {
    return observations
        .filter(o -> o.getStatus() == RecordStatus.REPORTED)
        .map(
            o ->
                new SeriesPoint(
                    o.getIndex(),
                    o.getKind(),
                    o.getYear(),
                    Objects.requireNonNull(o.getValue()),
                    o.getCv()))
        .sorted(
            Comparator.comparing(SeriesPoint::getKind)
                .thenComparing(SeriesPoint::getIndex)
                .thenComparingDouble(SeriesPoint::getYear))
        .toList();
  }

  /** A flag if an index or a biomass is ever zero. */
  static Optional<Flag> zeros(List<SeriesPoint> points) {
    List<Integer> years =
        points.stream()
            .filter(point -> point.getValue() == 0)
            .map(point -> (int) point.getYear())
            .distinct()
            .sorted()
            .toList();
    String message =
        "An index is zero in these years. The models fit its logarithm, so those values are left"
            + " out, which can make a collapse look milder than it is.";
    return years.isEmpty() ? Optional.empty() : Optional.of(new Flag("zero_index", message, years));
  }
}
