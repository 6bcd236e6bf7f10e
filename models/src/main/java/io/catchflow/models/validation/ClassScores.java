package io.catchflow.models.validation;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How well probabilities foretold which stocks are classed as overfished. A stock without one
 * counts with the overfished share of them all, so that failing cannot help a method.
 *
 * @param bias the mean probability less the overfished share
 * @param skill 1 - (Brier score) / (that of the share); NaN if all stocks are in one class
 * @param auc how often an overfished stock has a higher probability than another; NaN likewise
 */
public record ClassScores(double answered, double bias, double skill, double auc) {
  /** A stock's true class, and the probability that a method gave of overfished, if any. */
  public record Case(boolean overfished, @Nullable Double probability) {}

  /** Scores at least one case. */
  public static ClassScores of(List<Case> cases) {
    double count = cases.size();
    double share = cases.stream().filter(Case::overfished).count() / count;
    double[] overfished = probabilities(cases, true, share);
    double[] others = probabilities(cases, false, share);
    double sum = 0;
    double brier = 0;
    double ordered = 0;
    for (double p : overfished) {
      sum += p;
      brier += (1 - p) * (1 - p);
      for (double q : others) {
        ordered += (1 + Math.signum(p - q)) / 2;
      }
    }
    for (double q : others) {
      sum += q;
      brier += q * q;
    }
    double pairs = (double) overfished.length * others.length;
    return new ClassScores(
        cases.stream().filter(one -> one.probability() != null).count() / count,
        sum / count - share,
        pairs == 0 ? Double.NaN : 1 - brier * count / pairs,
        ordered / pairs);
  }

  private static double[] probabilities(List<Case> cases, boolean overfished, double otherwise) {
    return cases.stream()
        .filter(one -> one.overfished() == overfished)
        .mapToDouble(one -> Objects.requireNonNullElse(one.probability(), otherwise))
        .toArray();
  }
}
