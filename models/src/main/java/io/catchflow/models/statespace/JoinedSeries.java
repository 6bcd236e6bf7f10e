package io.catchflow.models.statespace;

import io.catchflow.models.production.CatchRates;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.statespace.Series.Scale;
import io.catchflow.models.statespace.Series.Value;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A stock's series as a model reads them: joined to the catch by year, and free of units.
 *
 * <p>A value is used if it lies from the start of the first year of catch to the end of the last.
 * Outside that the removals are unknown, so nothing ties it to the other years.
 *
 * @param caveats what was left out, or is hard to fit
 */
record JoinedSeries(List<Series> series, List<Caveat> caveats) {
  /** One value of a relative index fixes only its q, and two leave nothing to judge its noise. */
  static final int MIN_RELATIVE_VALUES = 3;

  /** Keeps the variance of a wild CV finite. */
  private static final double MAX_CV = 1e6;

  /** Joins the series of the given scales, and flags any others. */
  static JoinedSeries of(Stock stock, Set<Scale> read) {
    CatchSeries catches = stock.catches();
    List<Series> joined = new ArrayList<>();
    List<String> outside = new ArrayList<>();
    List<String> unused = new ArrayList<>();
    BiConsumer<Series, Integer> add =
        (series, given) -> {
          int count = series.values().size();
          String name = "'" + series.name() + "'";
          if (!read.contains(series.scale())) {
            unused.add(name + " is not a relative index");
          } else if (count < (series.scale() == Scale.RELATIVE ? MIN_RELATIVE_VALUES : 1)) {
            unused.add("%s has %s of its values in the years of catch".formatted(name, count));
          } else {
            joined.add(series);
            if (count < given) {
              outside.add("%s of %s".formatted(given - count, name));
            }
          }
        };
    CatchRates.inPlaceOfEffort(stock)
        .indices()
        .forEach(index -> add.accept(join(index, catches), index.points().size()));
    if (!stock.assessments().isEmpty()) {
      add.accept(join(stock.assessments(), catches), stock.assessments().size());
    }
    List<Caveat> caveats = new ArrayList<>();
    flag(caveats, "series_not_used", "Series were left out: %s.", unused);
    flag(
        caveats,
        "series_outside_catch",
        "Values from before the first catch or after the last were left out: %s. Send the"
            + " landings of those years to use them.",
        outside);
    flag(
        caveats,
        "catch_exceeds_biomass",
        "In some years the catch is larger than the biomass of %s. The model takes that series"
            + " for all the fish that can be caught, so Fmsy comes out high. If it is a part, such"
            + " as the spawners, or in another unit, send it as kind relative.",
        joined.stream()
            .filter(series -> isUnderCatch(series, catches.scaled()))
            .map(series -> "'" + series.name() + "'")
            .toList());
    return new JoinedSeries(List.copyOf(joined), List.copyOf(caveats));
  }

  /** The best kind of series among them, if any follows abundance. */
  Optional<Evidence> evidence() {
    if (series.stream().anyMatch(s -> s.scale() == Scale.BIOMASS)) {
      return Optional.of(Evidence.BIOMASS);
    }
    return series.stream()
        .filter(s -> s.scale() == Scale.RELATIVE)
        .findAny()
        .map(s -> Evidence.INDEX);
  }

  private static Series join(Index index, CatchSeries catches) {
    List<Index.Point> points =
        index.points().stream().filter(point -> covers(catches, point.time())).toList();
    boolean relative = index.kind() == Index.Kind.RELATIVE;
    double unit =
        relative
            ? points.stream().mapToDouble(Index.Point::value).max().orElse(1)
            : catches.maxTonnes();
    double centre =
        relative ? points.stream().mapToDouble(p -> log(p.value(), unit)).average().orElse(0) : 0;
    return new Series(
        index.name(),
        relative ? Scale.RELATIVE : Scale.BIOMASS,
        points.stream()
            .map(
                p ->
                    new Value(
                        p.year() - catches.firstYear(),
                        p.time() - p.year(),
                        log(p.value(), unit) - centre,
                        variance(p.cv())))
            .toList());
  }

  private static Series join(List<Assessment> assessments, CatchSeries catches) {
    return new Series(
        "bbmsy",
        Scale.BMSY,
        assessments.stream()
            .filter(a -> covers(catches, a.year()))
            .map(
                a ->
                    new Value(
                        a.year() - catches.firstYear(), 0, log(a.bbmsy(), 1), variance(a.cv())))
            .sorted(
                Comparator.comparingInt(Value::year)
                    .thenComparingDouble(Value::log)
                    .thenComparingDouble(Value::variance))
            .toList());
  }

  private static boolean covers(CatchSeries catches, double time) {
    return time >= catches.firstYear() && time <= catches.lastYear() + 1;
  }

  private static double log(double value, double unit) {
    double ratio = Math.min(Math.max(value / unit, 1e-300), 1e300);
    return StrictMath.log(PortableMath.rounded(ratio));
  }

  private static double variance(@Nullable Double cv) {
    return cv == null ? 0 : StrictMath.log1p(Math.min(cv * cv, MAX_CV * MAX_CV));
  }

  private static boolean isUnderCatch(Series series, double[] catches) {
    return series.scale() == Scale.BIOMASS
        && series.values().stream()
            .anyMatch(
                v -> v.year() < catches.length && StrictMath.log(catches[v.year()]) > v.log());
  }

  private static void flag(List<Caveat> caveats, String code, String message, List<String> items) {
    if (!items.isEmpty()) {
      caveats.add(new Caveat(code, message.formatted(String.join("; ", items))));
    }
  }
}
