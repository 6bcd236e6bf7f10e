package io.catchflow.models.ensemble;

import java.util.function.IntToDoubleFunction;

/**
 * A ridge regression with Huber's loss.
 *
 * @param errors each row's, by the fit that did not see its fold
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record RobustFit(double[] slopes, double[] errors) {
  private static final int REWEIGHTINGS = 4;

  /** An error beyond {@code huber} counts by its size, not its square. */
  static RobustFit of(
      double[][] x,
      double[] y,
      double[] weights,
      int[] folds,
      IntToDoubleFunction penalty,
      double huber) {
    double[] errors = y;
    double[] slopes = {};
    for (int round = 0; round < REWEIGHTINGS; round++) {
      double[] robust = new double[errors.length];
      for (int i = 0; i < robust.length; i++) {
        robust[i] = weights[i] * Math.min(1, huber / Math.abs(errors[i]));
      }
      FoldedRegression regression = new FoldedRegression(x, y, robust, folds);
      double[] predicted = regression.outOfFold(penalty);
      errors = Numbers.each(y.length, i -> y[i] - predicted[i]);
      slopes = regression.solve(penalty);
    }
    return new RobustFit(slopes, errors);
  }
}
