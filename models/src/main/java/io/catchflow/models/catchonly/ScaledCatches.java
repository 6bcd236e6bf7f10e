package io.catchflow.models.catchonly;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Range;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A catch series as a likelihood reads it, in units of the largest catch.
 *
 * <p>Values are rounded to about seven digits. A change of unit moves the last bit of a ratio, and
 * a sampler would magnify that into another set of draws.
 */
final class ScaledCatches {
  private final double maxTonnes;
  private final double[] values;
  private final double[] logs;
  private final boolean[] observed;

  ScaledCatches(CatchSeries catches) {
    maxTonnes = catches.maxTonnes();
    values = Arrays.stream(catches.scaled()).map(PortableMath::rounded).toArray();
    logs = Arrays.stream(values).map(StrictMath::log).toArray();
    observed = new boolean[values.length];
    for (int t = 0; t < values.length; t++) {
      observed[t] = values[t] > 0 && !catches.isFilled(t);
    }
  }

  int length() {
    return values.length;
  }

  /** What the stock loses {@code t} years after the first. */
  double value(int t) {
    return values[t];
  }

  double mean() {
    return Arrays.stream(values).sum() / values.length;
  }

  /** The root mean square change in ln C between consecutive observed years. */
  double volatility() {
    return Math.sqrt(
        IntStream.range(1, logs.length)
            .filter(t -> observed[t - 1] && observed[t])
            .mapToDouble(t -> (logs[t] - logs[t - 1]) * (logs[t] - logs[t - 1]))
            .average()
            .orElse(1));
  }

  double log(int t) {
    return logs[t];
  }

  /** Whether the year adds a term to a likelihood of ln C: a zero or a filled year adds none. */
  boolean isObserved(int t) {
    return observed[t];
  }

  /** The logarithms of a range of tonnes, in these units. Rounding never closes the range. */
  Range logRange(Range tonnes) {
    double min = PortableMath.rounded(tonnes.min() / maxTonnes);
    double max = Math.max(PortableMath.rounded(tonnes.max() / maxTonnes), min * (1 + 1e-7));
    return new Range(StrictMath.log(min), StrictMath.log(max));
  }
}
