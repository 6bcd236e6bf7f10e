package io.catchflow.models.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** A ridge regression that can be solved on all its rows, or with each fold held out in turn. */
final class FoldedRegression {
  private final double[][] x;
  private final int[] folds;
  private final LeastSquares whole;
  private final List<LeastSquares> without = new ArrayList<>();

  /** Takes a fold, counted from zero, for each row. */
  FoldedRegression(double[][] x, double[] y, double[] weights, int[] folds) {
    this.x = x;
    this.folds = folds;
    int columns = x[0].length;
    int count = Arrays.stream(folds).max().orElseThrow() + 1;
    List<LeastSquares> parts =
        Stream.generate(() -> new LeastSquares(columns)).limit(count).toList();
    for (int i = 0; i < x.length; i++) {
      parts.get(folds[i]).add(x[i], y[i], weights[i]);
    }
    whole = new LeastSquares(columns);
    parts.forEach(whole::addAll);
    for (LeastSquares heldOut : parts) {
      LeastSquares rest = new LeastSquares(columns);
      parts.stream().filter(part -> !part.equals(heldOut)).forEach(rest::addAll);
      without.add(rest);
    }
  }

  double[] solve(IntToDoubleFunction penalty) {
    return whole.solve(penalty);
  }

  /** Each row's prediction by the fit that did not see its fold. */
  double[] outOfFold(IntToDoubleFunction penalty) {
    return outOfFold(penalty, column -> true);
  }

  /** The same, as if only the chosen columns were known of the held-out rows. */
  double[] outOfFold(IntToDoubleFunction penalty, IntPredicate known) {
    List<double[]> fits =
        without.stream()
            .map(squares -> squares.solve(penalty))
            .map(fit -> Numbers.each(fit.length, j -> known.test(j) ? fit[j] : 0))
            .toList();
    return Numbers.each(x.length, i -> Numbers.dot(x[i], fits.get(folds[i])));
  }
}
