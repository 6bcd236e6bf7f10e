package io.catchflow.models.diagnostics;

import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Index;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What a fit expects of an index: its median B/Bmsy, interpolated within the year, times the
 * catchability that leaves the log residuals a mean of zero.
 */
public final class FittedIndex {
  private final Index index;
  private final NavigableMap<Integer, Double> status = new TreeMap<>();
  private final double catchability;

  /** Of an index that the fit has seen. Everything is NaN if the fit has no estimate. */
  public FittedIndex(Index index, ProductionFit fit) {
    this.index = index;
    if (fit.outcome() instanceof Estimate estimate) {
      estimate.years().forEach(year -> status.put(year.year(), year.bbmsy().q50()));
      double[] next =
          fit.draws().stream()
              .mapToDouble(d -> d.nextBiomassTonnes() / d.curve().bmsyTonnes())
              .toArray();
      if (next.length > 0) {
        status.put(estimate.last().year() + 1, Summary.of(next).q50());
      }
    }
    catchability =
        StrictMath.exp(
            index.points().stream()
                .mapToDouble(point -> StrictMath.log(point.value() / statusAt(point.time())))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
  }

  private double statusAt(double time) {
    int year = (int) Math.floor(time);
    double start = status.getOrDefault(year, Double.NaN);
    return time == year
        ? start
        : start + (time - year) * (status.getOrDefault(year + 1, start) - start);
  }

  /** NaN outside the years of the fit. A fit without draws is level within its last year. */
  public double expected(double time) {
    return catchability * statusAt(time);
  }

  /** The log of observed over expected. */
  public double residual(Index.Point point) {
    return StrictMath.log(point.value() / expected(point.time()));
  }

  public RunsTest runsTest() {
    return RunsTest.of(
        index.points().stream().mapToDouble(this::residual).filter(Double::isFinite).toArray());
  }
}
