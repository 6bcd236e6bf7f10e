package io.catchflow.processors.series;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.kinds.KindOfSeries;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.SeriesPoint;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;

/**
 * A stock's surveys and assessments, as its input holds them, and the flags on which of them stand.
 *
 * <p>Assessments are never averaged. The newest stands for the years that it spans. An older one
 * adds its other years only if the two do not conflict, since it would then be on another scale.
 */
final class Observations {
  /** Two assessments conflict if their values for one year differ by more than this factor. */
  private static final double CONFLICT = 1.2;

  /** The index that earlier releases made of a table of effort, and the name that it has now. */
  private static final String CATCH_RATE = "catch per effort";

  private static final String EFFORT = "effort";
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  private final List<SeriesPoint> points;
  private final Set<SeriesPoint> superseded = new HashSet<>();
  private final List<Flag> flags = new ArrayList<>();

  /** Takes the standing observations that have a figure, in any order. */
  Observations(List<Observation> standing) {
    points =
        standing.stream()
            .map(Observations::point)
            .sorted(
                Comparator.comparing(SeriesPoint::getKind)
                    .thenComparing(SeriesPoint::getIndex)
                    .thenComparingDouble(SeriesPoint::getYear))
            .toList();
    List<SeriesPoint> newer = new ArrayList<>();
    for (String name : newestFirst(standing)) {
      supersede(name, newer);
    }
    preferEffortToItsCatchRate();
  }

  /** By kind, index and year. */
  List<SeriesPoint> points() {
    return points.stream()
        .map(
            p -> superseded.contains(p) ? SeriesPoint.newBuilder(p).setSuperseded(true).build() : p)
        .toList();
  }

  List<Flag> flags() {
    return flags;
  }

  private static SeriesPoint point(Observation o) {
    return new SeriesPoint(
        o.getIndex(),
        o.getKind(),
        o.getYear(),
        Objects.requireNonNull(o.getValue()),
        o.getCv(),
        false);
  }

  /** The assessments' names: by last year, then by revisedAt if all have it, then by name. */
  private static List<String> newestFirst(List<Observation> standing) {
    Map<String, Double> lastYears = new HashMap<>();
    Map<String, Instant> issued = new HashMap<>();
    for (Observation o : standing) {
      if (KindOfSeries.isAssessed(o.getKind())) {
        lastYears.merge(o.getIndex(), o.getYear(), Math::max);
        if (o.getRevisedAt() != null) {
          issued.merge(
              o.getIndex(), o.getRevisedAt(), BinaryOperator.maxBy(Comparator.naturalOrder()));
        }
      }
    }
    if (issued.size() < lastYears.size()) {
      issued.clear();
    }
    return lastYears.keySet().stream()
        .sorted(
            Comparator.comparing((String name) -> lastYears.getOrDefault(name, 0.0))
                .thenComparing(name -> issued.getOrDefault(name, Instant.EPOCH))
                .thenComparing(
                    name ->
                        NUMBER
                            .matcher(name)
                            .replaceAll(n -> "0".repeat(9 - n.group().length()) + n.group()))
                .thenComparing(name -> name)
                .reversed())
        .toList();
  }

  /** Marks what the newer points replace of this assessment, and adds the rest to them. */
  private void supersede(String name, List<SeriesPoint> newer) {
    List<SeriesPoint> own =
        points.stream()
            .filter(p -> KindOfSeries.isAssessed(p.getKind()) && p.getIndex().equals(name))
            .toList();
    SortedMap<Integer, String> conflicts = new TreeMap<>();
    for (SeriesPoint old : own) {
      boolean earlier = false;
      boolean later = false;
      for (SeriesPoint now : newer) {
        if (now.getKind() == old.getKind()) {
          earlier |= now.getYear() <= old.getYear();
          later |= now.getYear() >= old.getYear();
          if (now.getYear() == old.getYear()
              && Math.max(now.getValue(), old.getValue())
                  > CONFLICT * Math.min(now.getValue(), old.getValue())) {
            conflicts.putIfAbsent((int) old.getYear(), describe(now, old));
          }
        }
      }
      if (earlier && later) {
        superseded.add(old);
      }
    }
    if (!conflicts.isEmpty()) {
      superseded.addAll(own);
      flags.add(
          new Flag(
              "assessments_conflict",
              conflicts.getOrDefault(conflicts.lastKey(), ""),
              List.copyOf(conflicts.keySet())));
    }
    own.stream().filter(point -> !superseded.contains(point)).forEach(newer::add);
  }

  private static String describe(SeriesPoint now, SeriesPoint old) {
    return ("For %s, %s gives a %s of %s and %s one of %s. The first is taken for the newer, and"
            + " the second is not used. If that is wrong, withdraw the first.")
        .formatted(
            (int) now.getYear(),
            BadInput.quote(now.getIndex()),
            KindOfSeries.of(now.getKind()).orElseThrow().label(),
            Cells.text(now.getValue()),
            BadInput.quote(old.getIndex()),
            Cells.text(old.getValue()));
  }

  /** The same table, sent to an earlier release and again to this one, must not count twice. */
  private void preferEffortToItsCatchRate() {
    if (points.stream()
        .noneMatch(p -> p.getKind() == SeriesKind.EFFORT && p.getIndex().equals(EFFORT))) {
      return;
    }
    List<SeriesPoint> rates =
        points.stream()
            .filter(p -> p.getKind() == SeriesKind.RELATIVE && p.getIndex().equals(CATCH_RATE))
            .toList();
    superseded.addAll(rates);
    if (!rates.isEmpty()) {
      flags.add(
          new Flag(
              "catch_rate_superseded",
              "The index 'catch per effort' says the same as the effort itself, so it is not used.",
              List.of()));
    }
  }
}
