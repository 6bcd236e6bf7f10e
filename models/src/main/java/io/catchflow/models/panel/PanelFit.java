package io.catchflow.models.panel;

import java.util.Arrays;
import java.util.List;

/**
 * A fitted panel regression of ln(B/Bmsy).
 *
 * @param coefficients one for each {@link Term}, in its order
 * @param residualSd the root mean square error of ln(B/Bmsy), on stocks that the fit did not see
 */
public record PanelFit(List<Double> coefficients, double residualSd) {
  /** Wider than this says nothing, and much wider would overflow. */
  public static final double MAX_SD = 20;

  public PanelFit {
    coefficients = List.copyOf(coefficients);
    if (coefficients.size() != Term.values().length || !(residualSd > 0 && residualSd <= MAX_SD)) {
      throw new IllegalArgumentException(
          "not a panel regression: %s coefficients and a residual SD of %s"
              .formatted(coefficients.size(), residualSd));
    }
  }

  /** The Circular's coefficients. It gives no residual SD. */
  public static PanelFit published(double residualSd) {
    return new PanelFit(Arrays.stream(Term.values()).map(Term::published).toList(), residualSd);
  }

  /** The prediction of ln(B/Bmsy) from a year's {@link DevelopedPeriod#terms}. */
  public double predict(double[] terms) {
    double sum = 0;
    for (int i = 0; i < terms.length; i++) {
      sum += coefficients.get(i) * terms[i];
    }
    return sum;
  }
}
