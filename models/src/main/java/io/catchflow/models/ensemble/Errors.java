package io.catchflow.models.ensemble;

import java.util.Arrays;

/**
 * The errors that a regression made on stocks that it had not seen.
 *
 * <pre>error = exp(sum of slope times x) u</pre>
 *
 * <p>The x say what makes a stock harder or easier to predict, and u has the given quantiles at
 * {@link Forecast#LEVELS}.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Errors(double[] slopes, double[] quantiles) {
  private static final int STEPS = 8;

  /**
   * An error of over this many times the expected size counts as this many, in fitting the size.
   */
  private static final double OUTLIER = 4;

  /** With this many stocks, their own quantiles and the logistic ones count the same. */
  private static final double SMOOTHING_STOCKS = 200;

  private static final double PENALTY = 30;
  private static final double LEAST_SIZE = 0.005;

  Errors {
    for (int k = 1; k < quantiles.length; k++) {
      if (quantiles[k] < quantiles[k - 1]) {
        throw new IllegalArgumentException("the quantiles must be in order");
      }
    }
  }

  /** The distribution of the truth, given the regression's value. */
  Forecast around(double value, double[] x) {
    double size = size(slopes, x);
    double middle = quantiles[Forecast.MIDDLE];
    return new Forecast(
        value + size * middle, Numbers.each(quantiles.length, k -> size * (quantiles[k] - middle)));
  }

  /**
   * Fits the size by a gamma regression of absolute errors, with a log link.
   *
   * @param x a row for each error, starting with 1
   * @param weights which sum to about one for each stock
   */
  static Errors fit(double[] errors, double[][] x, double[] weights) {
    double[] slopes = new double[x[0].length];
    double[] sizes = Arrays.stream(errors).map(e -> Math.max(Math.abs(e), LEAST_SIZE)).toArray();
    slopes[0] = StrictMath.log(Numbers.mean(sizes, weights));
    for (int step = 0; step < STEPS; step++) {
      LeastSquares squares = new LeastSquares(slopes.length);
      for (int i = 0; i < errors.length; i++) {
        double ratio = Math.min(sizes[i] / size(slopes, x[i]), OUTLIER);
        squares.add(x[i], Numbers.dot(slopes, x[i]) + ratio - 1, weights[i]);
      }
      slopes = squares.solve(j -> j == 0 ? 0 : PENALTY);
    }
    double[] standard = new double[errors.length];
    for (int i = 0; i < errors.length; i++) {
      standard[i] = errors[i] / size(slopes, x[i]);
    }
    // An interval of n errors holds a new one less often than it claims, and the more so for each
    // slope that was fitted to them. So reach a little further out.
    double reach = 1 + slopes.length / 2.0 / Arrays.stream(weights).sum();
    double[] levels = Arrays.stream(Forecast.LEVELS).map(p -> 0.5 + (p - 0.5) * reach).toArray();
    return new Errors(
        slopes, smoothed(Numbers.quantiles(standard, weights, levels), standard, weights));
  }

  /**
   * A few stocks show their quantiles badly, so those lean on a logistic distribution's about zero.
   */
  private static double[] smoothed(double[] quantiles, double[] errors, double[] weights) {
    double median = quantiles[Forecast.MIDDLE];
    double[] sizes = Arrays.stream(errors).map(e -> Math.abs(e - median)).toArray();
    double scale = Numbers.mean(sizes, weights) / StrictMath.log(4);
    double share = SMOOTHING_STOCKS / (SMOOTHING_STOCKS + Arrays.stream(weights).sum());
    return Numbers.each(
        quantiles.length, k -> (1 - share) * quantiles[k] + share * scale * Forecast.LOGITS[k]);
  }

  private static double size(double[] slopes, double[] x) {
    return StrictMath.exp(Numbers.clamp(Numbers.dot(slopes, x), -10, 10));
  }

  void write(String prefix, ModelText.Out out) {
    out.line(prefix + " error size", slopes);
    out.line(prefix + " error quantiles", quantiles);
  }

  static Errors read(String prefix, int slopeCount, ModelText.In in) {
    double[] slopes = in.numbers(prefix + " error size", slopeCount);
    return new Errors(slopes, in.numbers(prefix + " error quantiles", Forecast.LEVELS.length));
  }
}
