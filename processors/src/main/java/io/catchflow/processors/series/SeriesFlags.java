package io.catchflow.processors.series;

import io.catchflow.processors.kinds.KindOfSeries;
import io.catchflow.processors.kinds.KindOfSeries.Check;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.SeriesPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Flags on a stock's series that need no model, such as slips of unit. None changes a figure. */
final class SeriesFlags {
  /** Catch over biomass. Even a short-lived stock's catch is seldom thrice its spawners. */
  private static final double MOST_HARVEST = 3;

  private static final double LEAST_HARVEST = 0.001;
  private static final double HIGHEST_RATIO = 10;

  private SeriesFlags() {}

  /**
   * The flags that apply.
   *
   * @param points in the order of their years, within each index
   */
  static List<Flag> of(List<SeriesPoint> points, List<AnnualCatch> landings) {

    Map<Integer, Double> catches = CatchHistory.fitted(landings);
    return Stream.of(
            flag(
                "zero_index",
                "An index or effort is zero in these years. The models fit its logarithm, so those"
                    + " values are left out.",
                checked(points, Check.ZEROS).filter(point -> point.getValue() == 0)),
            flag(
                "index_fell_to_zero",
                "An index ends in zeros, which no model reads. The stock may be far lower than its"
                    + " status says.",
                each(checked(points, Check.COLLAPSE), SeriesFlags::closingZeros)),
            flag(
                "index_jump",
                "An index or effort jumps or falls 300-fold or more into these years. Check for a"
                    + " change of unit.",
                each(checked(points, Check.JUMPS), SeriesFlags::jumps)),
            flag(
                "implausible_biomass",
                "In most years the catch is over three times a biomass series, or under a"
                    + " thousandth of it. Check that the series is in tonnes, or give its unit.",
                each(checked(points, Check.AGAINST_CATCH), index -> outOfScale(index, catches))),
            flag(
                "implausible_assessment",
                "An assessment's ratio is over 10. Check that it is not a percentage.",
                checked(points, Check.PERCENTAGE).filter(p -> p.getValue() > HIGHEST_RATIO)),
            flag(
                "unknown_series",
                "A later release sent a kind of series that this one cannot read. Run one version"
                    + " on all instances.",
                points.stream().filter(p -> KindOfSeries.of(p.getKind()).isEmpty())))
        .filter(flag -> !flag.getYears().isEmpty())
        .toList();
  }

  private static Flag flag(String code, String message, Stream<SeriesPoint> points) {
    return new Flag(code, message, points.map(p -> (int) p.getYear()).distinct().sorted().toList());
  }

  private static Stream<SeriesPoint> checked(List<SeriesPoint> points, Check check) {
    return points.stream()
        .filter(p -> KindOfSeries.of(p.getKind()).filter(kind -> kind.gets(check)).isPresent());
  }

  /** What is found in each series by itself. */
  private static Stream<SeriesPoint> each(
      Stream<SeriesPoint> points, UnaryOperator<List<SeriesPoint>> find) {
    return points
        .collect(Collectors.groupingBy(p -> p.getKind() + "/" + p.getIndex()))
        .values()
        .stream()
        .map(find)
        .flatMap(List::stream);
  }

  private static List<SeriesPoint> closingZeros(List<SeriesPoint> index) {
    int from = index.size();
    while (from > 0 && index.get(from - 1).getValue() == 0) {
      from--;
    }
    return index.subList(from, index.size());
  }

  private static List<SeriesPoint> jumps(List<SeriesPoint> index) {
    List<SeriesPoint> seen = index.stream().filter(point -> point.getValue() > 0).toList();
    List<SeriesPoint> jumps = new ArrayList<>();
    for (int i = 1; i < seen.size(); i++) {
      double ratio = seen.get(i).getValue() / seen.get(i - 1).getValue();
      if (Math.max(ratio, 1 / ratio) >= CatchFlags.JUMP_FACTOR) {
        jumps.add(seen.get(i));
      }
    }
    return jumps;
  }

  private static List<SeriesPoint> outOfScale(
      List<SeriesPoint> index, Map<Integer, Double> catches) {
    int fished = 0;
    List<SeriesPoint> odd = new ArrayList<>();
    for (SeriesPoint point : index) {
      double rate = catches.getOrDefault((int) point.getYear(), 0.0) / point.getValue();
      if (rate > 0) {
        fished++;
        if (rate > MOST_HARVEST || rate < LEAST_HARVEST) {
          odd.add(point);
        }
      }
    }
    return 2 * odd.size() > fished ? odd : List.of();
  }
}
