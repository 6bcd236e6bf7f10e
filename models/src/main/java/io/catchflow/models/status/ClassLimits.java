package io.catchflow.models.status;

import io.catchflow.models.sampling.DrawCounts;
import java.util.function.DoubleUnaryOperator;

/** The values of B/Bmsy that part FAO's three classes. Both limits belong to the middle class. */
public record ClassLimits(double overfishedBelow, double underfishedAbove) {
  public static final ClassLimits FAO = new ClassLimits(0.8, 1.2);

  public ClassLimits {
    if (!(overfishedBelow > 0 && overfishedBelow <= underfishedAbove)) {
      throw new IllegalArgumentException(
          "class limits must be above zero and in order, but are %s and %s"
              .formatted(overfishedBelow, underfishedAbove));
    }
  }

  /** The probability of each class, given the probability that B/Bmsy is under any value. */
  public ClassProbabilities probabilities(DoubleUnaryOperator below) {
    double overfished = below.applyAsDouble(overfishedBelow);
    double notUnderfished = Math.max(overfished, below.applyAsDouble(underfishedAbove));
    return new ClassProbabilities(overfished, notUnderfished - overfished, 1 - notUnderfished);
  }

  /** The share of equally weighted draws of B/Bmsy in each class. */
  public ClassProbabilities probabilities(double[] draws) {
    int below = DrawCounts.under(draws, overfishedBelow);
    int above = DrawCounts.over(draws, underfishedAbove);
    double all = draws.length;
    return new ClassProbabilities(below / all, (all - below - above) / all, above / all);
  }
}
