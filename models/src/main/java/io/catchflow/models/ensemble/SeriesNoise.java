package io.catchflow.models.ensemble;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.stock.Index;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * How a series' changes divide into the stock's own and error, as the series itself shows it.
 *
 * <p>The log of the series is taken for a random walk seen with error. Each SD is the posterior's
 * geometric mean over a grid, under a wide lognormal prior.
 *
 * @param stepSd of a year's change in ln B
 * @param extraSd of a value's error in the log, beyond its stated CV
 */
record SeriesNoise(double stepSd, double extraSd) {
  /** Points of the grid, in prior SDs from the prior's median. */
  private static final double[] GRID = Numbers.each(9, i -> (i - 4) * 0.625);

  private static final double[] STEPS = sds(0.12, 0.7);
  private static final double[] EXTRAS = sds(0.12, 1);
  private static final double MAX_CV = 100;

  private static double[] sds(double median, double logSd) {
    return Arrays.stream(GRID).map(z -> median * StrictMath.exp(logSd * z)).toArray();
  }

  static SeriesNoise of(List<Index.Point> points) {
    double[] times = points.stream().mapToDouble(Index.Point::time).toArray();
    double[] logs = points.stream().mapToDouble(p -> PortableMath.log(p.value())).toArray();
    double[] stated = points.stream().mapToDouble(SeriesNoise::statedVariance).toArray();
    int n = GRID.length;
    double[] scores =
        Numbers.each(
            n * n,
            k ->
                logLikelihood(times, logs, stated, STEPS[k / n], EXTRAS[k % n])
                    - (GRID[k / n] * GRID[k / n] + GRID[k % n] * GRID[k % n]) / 2);
    double best = Arrays.stream(scores).max().orElseThrow();
    double[] weights = Numbers.each(n * n, k -> PortableMath.exp(scores[k] - best));
    return new SeriesNoise(
        geometricMean(k -> STEPS[k / n], weights), geometricMean(k -> EXTRAS[k % n], weights));
  }

  /** The variance of the log of one of the series' values. */
  double variance(Index.Point point) {
    return statedVariance(point) + extraSd * extraSd;
  }

  private static double statedVariance(Index.Point point) {
    Double cv = point.cv();
    return cv == null ? 0 : PortableMath.log(1 + Math.min(cv * cv, MAX_CV * MAX_CV));
  }

  private static double geometricMean(IntToDoubleFunction value, double[] weights) {
    double[] logs = Numbers.each(weights.length, k -> PortableMath.log(value.applyAsDouble(k)));
    return PortableMath.exp(Numbers.mean(logs, weights));
  }

  /** By the Kalman filter, given the first value. */
  private static double logLikelihood(
      double[] times, double[] logs, double[] stated, double step, double extra) {
    double level = logs[0];
    double variance = stated[0] + extra * extra;
    double sum = 0;
    for (int i = 1; i < logs.length; i++) {
      variance += step * step * (times[i] - times[i - 1]);
      double total = variance + stated[i] + extra * extra;
      double surprise = logs[i] - level;
      sum -= (PortableMath.log(total) + surprise * surprise / total) / 2;
      level += variance / total * surprise;
      variance *= 1 - variance / total;
    }
    return sum;
  }
}
