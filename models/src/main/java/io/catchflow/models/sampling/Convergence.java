package io.catchflow.models.sampling;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.InverseErf;

/**
 * How well several chains agree on one quantity.
 *
 * <p>Vehtari et al. (2021): each chain is split in two, and draws are replaced by the normal scores
 * of their ranks, so both figures hold on any scale and for heavy tails.
 *
 * @param splitRhat the larger of that of the draws and that of their distances from the median; 1
 *     when the chains agree, and infinite if none of them moves
 * @param effectiveSampleSize the number of independent draws that would be as precise
 */
public record Convergence(double splitRhat, double effectiveSampleSize) {

  /** Diagnoses draws given by chain and then in order. Chains have one length, of at least four. */
  static Convergence of(double[][] chains) {
    int length = chains[0].length / 2;
    double[][] halves = new double[2 * chains.length][];
    Arrays.setAll(
        halves, h -> Arrays.copyOfRange(chains[h / 2], h % 2 * length, (h % 2 + 1) * length));
    if (Arrays.stream(halves).allMatch(half -> Arrays.stream(half).allMatch(v -> v == half[0]))) {
      return new Convergence(Double.POSITIVE_INFINITY, 0);
    }
    double[] sorted = pooled(halves);
    double median = sorted[sorted.length / 2];
    double[][] distances = new double[halves.length][];
    Arrays.setAll(
        distances, h -> Arrays.stream(halves[h]).map(v -> Math.abs(v - median)).toArray());
    Spread bulk = new Spread(normalScores(halves));
    Spread tails = new Spread(normalScores(distances));
    return new Convergence(Math.max(bulk.rhat(), tails.rhat()), bulk.effectiveSampleSize());
  }

  /** The worse of each figure. */
  Convergence worst(Convergence other) {
    return new Convergence(
        Math.max(splitRhat, other.splitRhat),
        Math.min(effectiveSampleSize, other.effectiveSampleSize));
  }

  private static double[] pooled(double[][] chains) {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
  }

  private static double[][] normalScores(double[][] chains) {
    double[] sorted = pooled(chains);
    double[] scores = new double[sorted.length];
    int from = 0;
    for (int to = 1; to <= sorted.length; to++) {
      if (to == sorted.length || sorted[to] != sorted[from]) {
        double level = ((from + 1 + to) / 2.0 - 0.375) / (sorted.length + 0.25);
        Arrays.fill(scores, from, to, Math.sqrt(2) * InverseErf.value(2 * level - 1));
        from = to;
      }
    }
    return Arrays.stream(chains)
        .map(chain -> Arrays.stream(chain).map(v -> scores[Arrays.binarySearch(sorted, v)]))
        .map(chain -> chain.toArray())
        .toArray(double[][]::new);
  }

  /** The variance within chains, and that of all draws together. */
  private static final class Spread {
    private final double[][] deviations;
    private final int length;
    private final double within;
    private final double overall;

    Spread(double[][] chains) {
      length = chains[0].length;
      double[] means = new double[chains.length];
      Arrays.setAll(means, c -> Arrays.stream(chains[c]).sum() / length);
      deviations = new double[chains.length][];
      Arrays.setAll(deviations, c -> Arrays.stream(chains[c]).map(v -> v - means[c]).toArray());
      double mean = Arrays.stream(means).sum() / means.length;
      double between = Arrays.stream(means).map(m -> (m - mean) * (m - mean)).sum();
      within = autocovariance(0) * length / (length - 1);
      overall = autocovariance(0) + between / (means.length - 1);
    }

    double rhat() {
      return Math.sqrt(overall / within);
    }

    /** Sums autocorrelations in pairs, held to a falling sequence, while they stay positive. */
    double effectiveSampleSize() {
      double time = -1;
      double pair = Double.POSITIVE_INFINITY;
      for (int lag = 0; lag + 1 < length && pair > 0; lag += 2) {
        pair = Math.min(pair, autocorrelation(lag) + autocorrelation(lag + 1));
        time += 2 * Math.max(pair, 0);
      }
      // Alternating draws beat independent ones for a mean, but not for the quantiles we publish.
      return deviations.length * length / Math.max(time, 1);
    }

    private double autocorrelation(int lag) {
      return lag == 0 ? 1 : 1 - (within - autocovariance(lag)) / overall;
    }

    private double autocovariance(int lag) {
      double sum = 0;
      for (double[] chain : deviations) {
        for (int i = lag; i < length; i++) {
          sum += chain[i] * chain[i - lag];
        }
      }
      return sum / (deviations.length * length);
    }
  }
}
