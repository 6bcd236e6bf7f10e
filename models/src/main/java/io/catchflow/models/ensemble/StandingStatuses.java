package io.catchflow.models.ensemble;

import io.catchflow.models.stock.FaoClass;
import io.catchflow.models.stock.StatedRatio;
import io.catchflow.models.stock.StatedStatus;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What stands of all that a stock's assessments have stated. For each year the latest issue stands,
 * and nothing is averaged. Of two that were issued together, the worse status stands.
 */
final class StandingStatuses {
  /** Two values of B/Bmsy conflict if one is this many times the other. */
  private static final double CONFLICT = 1.2;

  /** By year, the statement of B/Bmsy or, without one, of the class. */
  final NavigableMap<Integer, StatedStatus> biomass = new TreeMap<>();

  /** By year, the statement of F/Fmsy. */
  final NavigableMap<Integer, StatedStatus> pressure = new TreeMap<>();

  /** By year, in words, a B/Bmsy that was superseded by a very different one. */
  final NavigableMap<Integer, String> conflicts = new TreeMap<>();

  private final List<StatedStatus> byIssue = new ArrayList<>();

  StandingStatuses(Stock stock) {
    Stream.concat(
            stock.assessments().stream()
                .map(
                    a ->
                        new StatedStatus(
                            a.year(),
                            Integer.MIN_VALUE,
                            StatedRatio.of(a.bbmsy(), a.cv()),
                            null,
                            null,
                            null,
                            null)),
            stock.stated().stream())
        .sorted(
            Comparator.comparingInt(StatedStatus::issue)
                .thenComparingInt(StatedStatus::year)
                .thenComparingDouble(s -> -value(s.bbmsy(), Double.MAX_VALUE))
                .thenComparingDouble(s -> value(s.ffmsy(), 0))
                .thenComparing(
                    s -> Objects.requireNonNullElse(s.faoClass(), FaoClass.UNDERFISHED),
                    Comparator.reverseOrder()))
        .forEach(this::add);
  }

  private static double value(@Nullable StatedRatio ratio, double otherwise) {
    return ratio == null ? otherwise : ratio.value();
  }

  private void add(StatedStatus stated) {
    byIssue.add(stated);
    if (stated.ffmsy() != null) {
      pressure.put(stated.year(), stated);
    }
    if (stated.bbmsy() == null && stated.faoClass() == null) {
      return;
    }
    StatedStatus older = biomass.put(stated.year(), stated);
    double now = value(stated.bbmsy(), Double.NaN);
    double before = older == null ? Double.NaN : value(older.bbmsy(), Double.NaN);
    if (Math.max(now / before, before / now) > CONFLICT) {
      conflicts.put(
          stated.year(),
          "%s for %s, in place of %s"
              .formatted(Explanation.figure(now), stated.year(), Explanation.figure(before)));
    }
  }

  Optional<StatedRatio> bbmsy(int year) {
    return Optional.ofNullable(biomass.get(year)).map(StatedStatus::bbmsy);
  }

  Optional<StatedRatio> ffmsy(int year) {
    return Optional.ofNullable(pressure.get(year)).map(StatedStatus::ffmsy);
  }

  /** The year's class, if that is all that is stated of its biomass. */
  Optional<FaoClass> classAlone(int year) {
    return Optional.ofNullable(biomass.get(year))
        .filter(stated -> stated.bbmsy() == null)
        .map(StatedStatus::faoClass);
  }

  /** The latest issue's MSY or Bmsy. */
  Optional<Double> latest(Function<StatedStatus, @Nullable Double> tonnes) {
    return byIssue.stream().flatMap(s -> Stream.ofNullable(tonnes.apply(s))).reduce((a, b) -> b);
  }
}
