package io.catchflow.models.catchonly;

/**
 * Schaefer dynamics for many draws side by side, in loops without a branch, which the compiler
 * turns into vector instructions.
 *
 * <pre>P(t+1) = P + r P (1 - P) - C/K</pre>
 *
 * <p>The compiler does so only for a small loop whose arrays share one index. After any change
 * here, run {@code benchmarks/run methods kernel}.
 */
final class SchaeferKernel {
  private SchaeferKernel() {}

  /** Takes the first {@code lanes} values of P through the catches from one year up to another. */
  static void project(
      double[] p, double[] r, double[] inverseK, int lanes, double[] catches, int from, int to) {
    int t = from;
    for (; t + 1 < to; t += 2) {
      twoYears(p, r, inverseK, lanes, catches[t], catches[t + 1]);
    }
    if (t < to) {
      oneYear(p, r, inverseK, lanes, catches[t]);
    }
  }

  /** Loads and stores half as much as two single years do. */
  private static void twoYears(
      double[] p, double[] r, double[] inverseK, int lanes, double first, double second) {
    for (int i = 0; i < lanes; i++) {
      p[i] = next(next(p[i], r[i], first * inverseK[i]), r[i], second * inverseK[i]);
    }
  }

  private static void oneYear(double[] p, double[] r, double[] inverseK, int lanes, double taken) {
    for (int i = 0; i < lanes; i++) {
      p[i] = next(p[i], r[i], taken * inverseK[i]);
    }
  }

  private static double next(double p, double r, double harvest) {
    return p + r * p * (1 - p) - harvest;
  }
}
