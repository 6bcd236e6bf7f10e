package io.catchflow.models.ensemble;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.stock.Index;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The course of ln B, but for a constant, that a stock's series show up to the end of one year.
 *
 * <p>It is the most likely random walk given all the series, each with its own unknown scale and
 * its {@link SeriesNoise}. So a noisy series is smoothed more than a precise one, a gap is bridged,
 * and several series are joined where they overlap.
 */
final class Abundance {
  static final int MIN_VALUES = 3;

  /** Series whose last value is older than this many years say nothing of the present. */
  static final int MAX_AGE = 20;

  private static final int MAX_YEARS = 100;

  /** Pins the walk's first year at zero. */
  private static final double ANCHOR = 1;

  final Evidence evidence;

  /** The first and the last year with a value. */
  final int from;

  final int to;

  /** The SD of a year's change in ln B. */
  final double stepSd;

  /** The error of the log of a year's values together, as an SD. */
  final double noiseSd;

  private final LeastSquares squares;
  private final double[] path;

  private Abundance(List<Index> indices) {
    evidence =
        indices.stream().anyMatch(index -> index.kind() == Index.Kind.BIOMASS)
            ? Evidence.BIOMASS
            : Evidence.INDEX;
    from = years(indices).min().orElseThrow();
    to = years(indices).max().orElseThrow();
    int starts = to - from + 2;
    int columns = starts + indices.size();
    squares = new LeastSquares(columns);
    double logSteps = 0;
    double precision = 0;
    for (int j = 0; j < indices.size(); j++) {
      List<Index.Point> points = indices.get(j).points();
      SeriesNoise noise = SeriesNoise.of(points);
      for (Index.Point point : points) {
        double[] row = new double[columns];
        row[point.year() - from + 1] = point.time() - point.year();
        row[point.year() - from] = 1 - row[point.year() - from + 1];
        row[starts + j] = 1;
        double weight = 1 / noise.variance(point);
        double log = PortableMath.log(point.value()) - PortableMath.log(points.get(0).value());
        squares.add(row, log, weight);
        logSteps += weight * PortableMath.log(noise.stepSd());
        precision += weight;
      }
    }
    stepSd = PortableMath.exp(logSteps / precision);
    noiseSd = Math.sqrt((to - from + 1) / precision);
    for (int t = 1; t < starts; t++) {
      squares.add(contrast(t - 1, t, columns), 0, 1 / (stepSd * stepSd));
    }
    path = squares.solve(Abundance::penalty);
  }

  /** Empty if no series has enough values by then, or if the last of them is too old. */
  static Optional<Abundance> of(List<Index> indices, int year) {
    List<Index> usable = new ArrayList<>();
    for (Index index : indices) {
      List<Index.Point> points =
          index.points().stream()
              .filter(p -> p.year() <= year && p.year() > year - MAX_YEARS)
              .toList();
      if (points.size() >= MIN_VALUES) {
        usable.add(new Index(index.name(), index.kind(), points));
      }
    }
    return years(usable).anyMatch(last -> year - last <= MAX_AGE)
        ? Optional.of(new Abundance(usable))
        : Optional.empty();
  }

  int span() {
    return to - from + 1;
  }

  /** The path at the start of each year from {@link #from} to {@link #to}. */
  DoubleStream values() {
    return Arrays.stream(path, 0, span());
  }

  /** The path at the start of a year. It is level before the series and after them. */
  double at(int year) {
    return path[position(year)];
  }

  /** The variance of the change in the path from one year to a later one. */
  double changeVariance(int then, int now) {
    int covered = position(now) - position(then);
    return stepSd * stepSd * (now - then - covered)
        + squares.variance(
            contrast(position(then), position(now), path.length), Abundance::penalty);
  }

  private int position(int year) {
    return Math.max(0, Math.min(span(), year - from));
  }

  private static double penalty(int column) {
    return column == 0 ? ANCHOR : 0;
  }

  private static double[] contrast(int earlier, int later, int columns) {
    double[] row = new double[columns];
    row[earlier] -= 1;
    row[later] += 1;
    return row;
  }

  private static IntStream years(List<Index> indices) {
    return indices.stream().flatMap(index -> index.points().stream()).mapToInt(Index.Point::year);
  }
}
