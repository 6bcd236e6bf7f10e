package io.catchflow.models.validation;

import io.catchflow.models.status.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.hipparchus.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * How well forecasts of B/Bmsy matched the truth. A stock without a forecast counts with the
 * constant's, so that failing cannot help a method.
 *
 * @param answered the share of stocks with a forecast
 * @param mape the median of |median / truth - 1|
 * @param bias the median of median / truth - 1
 * @param rho Spearman's rank correlation of median and truth; zero if either never varies
 * @param skill 1 - (pinball loss of the five log quantiles) / (the constant's); above 0 beats it
 * @param below for each of {@link #LEVELS}, the share of truths under that quantile
 */
public record Scores(
    int stocks,
    double answered,
    double mape,
    double bias,
    double rho,
    double skill,
    double cover50,
    double cover95,
    List<Double> below) {
  public static final List<Double> LEVELS = List.of(0.025, 0.25, 0.5, 0.75, 0.975);

  private static final double LEAST_BBMSY = 1e-6;

  /** A stock's true B/Bmsy, and what a method made of it, if anything. */
  public record Trial(double truth, @Nullable Summary forecast) {}

  /** The forecast that ignores the data: the quantiles of the truths themselves. */
  public static Summary constant(double[] truths) {
    double[] sorted = Arrays.stream(truths).sorted().toArray();
    double[] q =
        LEVELS.stream()
            .mapToDouble(p -> sorted[(int) Math.rint(p * (sorted.length - 1))])
            .toArray();
    return new Summary(q[0], q[1], q[2], q[3], q[4], Arrays.stream(sorted).average().orElseThrow());
  }

  /** Scores at least one trial. */
  public static Scores of(List<Trial> trials, Summary constant) {
    int n = trials.size();
    double[] truths = trials.stream().mapToDouble(Trial::truth).toArray();
    double[][] q =
        trials.stream()
            .map(t -> quantiles(Objects.requireNonNullElse(t.forecast(), constant)))
            .toArray(double[][]::new);
    double[] errors = IntStream.range(0, n).mapToDouble(i -> q[i][2] / truths[i] - 1).toArray();
    double loss = IntStream.range(0, n).mapToDouble(i -> pinball(q[i], truths[i])).sum();
    double constantLoss =
        Arrays.stream(truths).map(truth -> pinball(quantiles(constant), truth)).sum();
    return new Scores(
        n,
        share(n, i -> trials.get(i).forecast() != null),
        new Median().evaluate(Arrays.stream(errors).map(Math::abs).toArray()),
        new Median().evaluate(errors),
        rankCorrelation(Arrays.stream(q).mapToDouble(row -> row[2]).toArray(), truths),
        constantLoss > 0 ? 1 - loss / constantLoss : 0,
        share(n, i -> q[i][1] <= truths[i] && truths[i] <= q[i][3]),
        share(n, i -> q[i][0] <= truths[i] && truths[i] <= q[i][4]),
        IntStream.range(0, LEVELS.size())
            .mapToObj(k -> share(n, i -> truths[i] < q[i][k]))
            .toList());
  }

  private static double[] quantiles(Summary s) {
    return new double[] {s.q025(), s.q25(), s.q50(), s.q75(), s.q975()};
  }

  private static double pinball(double[] quantiles, double truth) {
    double loss = 0;
    for (int k = 0; k < quantiles.length; k++) {
      double error = StrictMath.log(truth / Math.max(quantiles[k], LEAST_BBMSY));
      loss += error * (error > 0 ? LEVELS.get(k) : LEVELS.get(k) - 1);
    }
    return loss;
  }

  private static double share(int count, IntPredicate holds) {
    return (double) IntStream.range(0, count).filter(holds).count() / count;
  }

  private static double rankCorrelation(double[] x, double[] y) {
    boolean vary = StatUtils.min(x) < StatUtils.max(x) && StatUtils.min(y) < StatUtils.max(y);
    return vary ? new SpearmansCorrelation().correlation(x, y) : 0;
  }
}
