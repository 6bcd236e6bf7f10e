package io.catchflow.models.ecosystem;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;

/**
 * A transfer efficiency: a Beta distribution with this mean and coefficient of variation.
 *
 * <p>Its shapes are a = m n and b = (1 - m) n, with n = (1 - m) / (m cv^2) - 1. A CV of zero is a
 * fixed value.
 */
record Efficiency(double mean, double cv) {
  private static final int MAX_STEPS = 200;

  /** Under this CV the moments are the likelihood's maximum, to the digits that are kept. */
  private static final double NARROW = 1e-3;

  Efficiency {
    if (!(mean >= 0 && mean <= 1 && cv >= 0 && (cv == 0 || mean * cv * cv < 1 - mean))) {
      throw new IllegalArgumentException(
          "no Beta distribution has the mean %s and the cv %s; lower the cv".formatted(mean, cv));
    }
  }

  /**
   * The maximum-likelihood fit, by Newton's method from the moments.
   *
   * @param values at least one, each above 0 and under 1
   */
  static Efficiency fit(double[] values) {
    if (values.length == 0 || !Arrays.stream(values).allMatch(x -> x > 0 && x < 1)) {
      throw new IllegalArgumentException(
          "efficiencies must lie between 0 and 1: " + Arrays.toString(values));
    }
    double mean = mean(values, x -> x);
    double cv = Math.sqrt(mean(values, x -> (x - mean) * (x - mean))) / mean;
    Efficiency moments = new Efficiency(mean, cv < 1e-12 ? 0 : cv);
    if (cv < NARROW) {
      return moments;
    }
    double logX = mean(values, Math::log);
    double logRest = mean(values, x -> Math.log1p(-x));
    double a = moments.alpha();
    double b = moments.beta();
    for (int step = 0; step < MAX_STEPS; step++) {
      double scoreA = logX - Digamma.value(a) + Digamma.value(a + b);
      double scoreB = logRest - Digamma.value(b) + Digamma.value(a + b);
      double both = Trigamma.value(a + b);
      double infoA = Trigamma.value(a) - both;
      double infoB = Trigamma.value(b) - both;
      double determinant = infoA * infoB - both * both;
      double moveA = (infoB * scoreA + both * scoreB) / determinant;
      double moveB = (infoA * scoreB + both * scoreA) / determinant;
      // No step may more than halve a shape, which keeps both above zero.
      double length = 1 / Math.max(1, -2 * Math.min(moveA / a, moveB / b));
      a += length * moveA;
      b += length * moveB;
      if (Math.abs(moveA) < 1e-9 * a && Math.abs(moveB) < 1e-9 * b) {
        break;
      }
    }
    return new Efficiency(a / (a + b), Math.sqrt(b / (a * (a + b + 1))));
  }

  boolean isFixed() {
    return cv * mean < 1e-9;
  }

  double alpha() {
    return mean * size();
  }

  double beta() {
    return (1 - mean) * size();
  }

  private double size() {
    return (1 - mean) / (mean * cv * cv) - 1;
  }

  private static double mean(double[] values, DoubleUnaryOperator of) {
    return Arrays.stream(values).map(of).sum() / values.length;
  }
}
