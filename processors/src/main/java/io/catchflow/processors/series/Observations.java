package io.catchflow.processors.series;

import io.catchflow.schemas.Observation;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.SeriesPoint;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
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
}
