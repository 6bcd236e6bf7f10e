package io.catchflow.models.diagnostics;

import java.util.Arrays;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Wald and Wolfowitz's test for residuals that stay on one side too long, by its exact
 * distribution.
 *
 * @param pValue the chance of this few runs or fewer in a random order; NaN with only one sign
 */
public record RunsTest(int runs, double pValue) {
  /** Smaller residuals are rounding, as when a model takes a biomass series as exact. */
  private static final double ZERO = 1e-9;

  static RunsTest of(double[] residuals) {
    double[] signs =
        Arrays.stream(residuals).filter(r -> Math.abs(r) > ZERO).map(Math::signum).toArray();
    int above = 0;
    int runs = 0;
    for (int i = 0; i < signs.length; i++) {
      above += signs[i] > 0 ? 1 : 0;
      runs += i == 0 || signs[i] != signs[i - 1] ? 1 : 0;
    }
    int below = signs.length - above;
    double p = above == 0 || below == 0 ? Double.NaN : 0;
    for (int r = 2; r <= runs; r++) {
      p += chance(above, r / 2, below, r - r / 2) + chance(above, r - r / 2, below, r / 2);
    }
    return new RunsTest(runs, Math.min(1, p));
  }

  /** The chance that each sign falls in so many runs, with a given sign first. */
  private static double chance(int above, int runsAbove, int below, int runsBelow) {
    return runsAbove > above || runsBelow > below
        ? 0
        : StrictMath.exp(
            CombinatoricsUtils.binomialCoefficientLog(above - 1, runsAbove - 1)
                + CombinatoricsUtils.binomialCoefficientLog(below - 1, runsBelow - 1)
                - CombinatoricsUtils.binomialCoefficientLog(above + below, above));
  }
}
