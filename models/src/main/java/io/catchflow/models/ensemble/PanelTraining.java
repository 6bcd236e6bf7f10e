package io.catchflow.models.ensemble;

import io.catchflow.models.panel.DevelopedPeriod;
import io.catchflow.models.panel.PanelFit;
import io.catchflow.models.panel.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Fits {@code mprm} to every year of the assessed stocks that it can estimate. */
final class PanelTraining {
  private static final int MIN_STOCKS = 10;

  /** Only steadies a term that the stocks hardly vary, such as a group that none belongs to. */
  private static final double PENALTY = 1e-6;

  private static final double LEAST_SD = 0.001;

  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> truths = new ArrayList<>();
  private final List<Integer> rowFolds = new ArrayList<>();
  private int stockCount;

  PanelTraining(List<AssessedStock> stocks, int[] folds) {
    for (int s = 0; s < folds.length; s++) {
      int before = rows.size();
      for (Map.Entry<Integer, double[]> year :
          new DevelopedPeriod(stocks.get(s).stock()).terms().entrySet()) {
        Double truth = stocks.get(s).bbmsy().get(year.getKey());
        if (truth != null) {
          rows.add(year.getValue());
          truths.add(StrictMath.log(truth));
          rowFolds.add(folds[s]);
        }
      }
      stockCount += rows.size() > before ? 1 : 0;
    }
  }

  boolean hasEnough() {
    return stockCount >= MIN_STOCKS && rowFolds.stream().distinct().count() > 1;
  }

  /** The Circular's coefficients, with the error that they make on these stocks. */
  PanelFit published() {
    PanelFit circular = PanelFit.published(1);
    return PanelFit.published(residualSd(rows.stream().mapToDouble(circular::predict).toArray()));
  }

  /** Least squares. The residual SD is out of fold, so it includes the coefficients' error. */
  PanelFit refitted() {
    FoldedRegression regression =
        new FoldedRegression(
            rows.toArray(double[][]::new),
            Numbers.each(rows.size(), truths::get),
            Numbers.each(rows.size(), i -> 1),
            rowFolds.stream().mapToInt(Integer::intValue).toArray());
    IntToDoubleFunction penalty = j -> j == Term.INTERCEPT.position() ? 0 : PENALTY;
    return new PanelFit(
        Arrays.stream(regression.solve(penalty)).boxed().toList(),
        residualSd(regression.outOfFold(penalty)));
  }

  private double residualSd(double[] predictions) {
    double[] errors = Numbers.each(predictions.length, i -> truths.get(i) - predictions[i]);
    return Numbers.clamp(
        Math.sqrt(Numbers.dot(errors, errors) / errors.length), LEAST_SD, PanelFit.MAX_SD);
  }
}
