package io.catchflow.models.validation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The 95% interval of the share of some stocks that are overfished, given each one's probability.
 *
 * <pre>stock i is overfished if sqrt(c) U + sqrt(1 - c) E(i) &lt; probit(p(i))</pre>
 *
 * <p>U and each E are standard normal. U is the error that the stocks share, such as that of their
 * area's effect, so it does not average out however many they are. Each stock keeps its own
 * probability, and one of 0 or 1 adds no error. This is Vasicek's one-factor model.
 */
public record ShareInterval(double low, double high) {
  /** c: the least at which 9 areas in 10 hold FAO's share, even with their own level unknown. */
  static final double CORRELATION = 0.06;

  static final double TAIL = 0.025;

  /** Up to so many uncertain stocks are counted exactly. More are normal for a given U. */
  private static final int EXACT_UP_TO = 30;

  /** Probabilities are interpolated on a grid, so that a stock costs no special function. */
  private static final int STEPS = 200;

  static final NormalDistribution NORMAL = new NormalDistribution();
  private static final double[] SHARED =
      IntStream.rangeClosed(-16, 16).mapToDouble(i -> i / 4.0).toArray();
  static final double[] WEIGHTS = weights();

  /** The probability given U, by U and step. */
  private static final double[][] GIVEN =
      Arrays.stream(SHARED).mapToObj(ShareInterval::given).toArray(double[][]::new);

  /**
   * The interval, which always holds the mean probability.
   *
   * @param overfished each stock's probability, from 0 to 1; at least one
   */
  public static ShareInterval of(double... overfished) {
    if (overfished.length == 0
        || !Arrays.stream(overfished).allMatch(p -> p >= 0 && p <= 1 + 1e-9)) {
      throw new IllegalArgumentException("a share needs probabilities, of one stock or more");
    }
    double[] open = Arrays.stream(overfished).filter(p -> p > 0 && p < 1).toArray();
    long sure = Arrays.stream(overfished).filter(p -> p >= 1).count();
    IntToDoubleFunction atMost = open.length <= EXACT_UP_TO ? exact(open) : normal(open);
    double stocks = overfished.length;
    double mean = Math.min(1, Arrays.stream(overfished).sum() / stocks);
    return new ShareInterval(
        Math.min(mean, (sure + count(atMost, open.length, TAIL)) / stocks),
        Math.max(mean, (sure + count(atMost, open.length, 1 - TAIL)) / stocks));
  }

  /** The least count whose cumulative probability reaches the level. */
  private static int count(IntToDoubleFunction atMost, int most, double level) {
    int low = 0;
    int high = most;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (atMost.applyAsDouble(middle) >= level) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static IntToDoubleFunction exact(double[] open) {
    double[] mixed = new double[open.length + 1];
    for (int u = 0; u < SHARED.length; u++) {
      double[] chances = new double[open.length + 1];
      chances[0] = WEIGHTS[u];
      for (int i = 0; i < open.length; i++) {
        double p = interpolated(u, open[i]);
        for (int k = i; k >= 0; k--) {
          chances[k + 1] += p * chances[k];
          chances[k] *= 1 - p;
        }
      }
      Arrays.setAll(mixed, k -> mixed[k] + chances[k]);
    }
    return count -> Arrays.stream(mixed, 0, count + 1).sum();
  }

  private static IntToDoubleFunction normal(double[] open) {
    double[] means = new double[SHARED.length];
    double[] variances = new double[SHARED.length];
    for (int u = 0; u < SHARED.length; u++) {
      for (double stock : open) {
        double p = interpolated(u, stock);
        means[u] += p;
        variances[u] += p * (1 - p);
      }
    }
    return count -> {
      double sum = 0;
      for (int u = 0; u < SHARED.length; u++) {
        double sd = Math.sqrt(variances[u] + 1e-12);
        sum += WEIGHTS[u] * NORMAL.cumulativeProbability((count + 0.5 - means[u]) / sd);
      }
      return sum;
    };
  }

  static double interpolated(int u, double p) {
    int step = Math.min(STEPS - 1, (int) (p * STEPS));
    return GIVEN[u][step] + (p * STEPS - step) * (GIVEN[u][step + 1] - GIVEN[u][step]);
  }

  private static double[] given(double shared) {
    double[] given = new double[STEPS + 1];
    for (int step = 1; step < STEPS; step++) {
      double limit = NORMAL.inverseCumulativeProbability((double) step / STEPS);
      given[step] =
          NORMAL.cumulativeProbability(
              (limit - Math.sqrt(CORRELATION) * shared) / Math.sqrt(1 - CORRELATION));
    }
    given[STEPS] = 1;
    return given;
  }

  private static double[] weights() {
    double sum = Arrays.stream(SHARED).map(NORMAL::density).sum();
    return Arrays.stream(SHARED).map(u -> NORMAL.density(u) / sum).toArray();
  }
}
