package io.catchflow.processors.series;

import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.SeriesKind;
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
                .thenComparingInt(SeriesPoint::getYear))
        .toList();
  }

  /** A flag if there are series of a kind that no method reads. */
  static Optional<Flag> unread(List<SeriesPoint> points) {
    List<Integer> years =
        points.stream()
            .filter(point -> point.getKind() != SeriesKind.BBMSY)
            .map(SeriesPoint::getYear)
            .distinct()
            .sorted()
            .toList();
    String message =
        "Series of the kinds relative and biomass are stored, but no method reads them, so the"
            + " status does not rest on them.";
    return years.isEmpty()
        ? Optional.empty()
        : Optional.of(new Flag("series_not_used", message, years));
  }
}
