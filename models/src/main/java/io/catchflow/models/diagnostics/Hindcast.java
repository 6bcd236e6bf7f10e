package io.catchflow.models.diagnostics;

import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Predicts each of the last years' index values from the catch and the earlier values alone.
 *
 * <pre>MASE = mean |ln(predicted/observed)| / mean |ln(previous/observed)|</pre>
 *
 * <p>Under 1, the model beats the guess that the index stays as it was (Hyndman and Koehler 2006).
 */
public record Hindcast(List<Prediction> predictions) {
  /**
   * One value that was held out.
   *
   * @param predicted NaN if the refit gave no estimate; it is then left out of MASE
   * @param previous the index's last value that the refit saw
   */
  public record Prediction(
      Index index, double time, double observed, double predicted, double previous) {}

  /** Refits once for each of the last years of catch that have an observation, in parallel. */
  public static Hindcast of(Stock stock, int years, Function<Stock, ProductionFit> fit) {
    List<Integer> targets =
        stock.indices().stream()
            .flatMap(index -> index.points().stream().map(Index.Point::year))
            .filter(year -> year <= stock.catches().lastYear())
            .distinct()
            .sorted(Comparator.reverseOrder())
            .limit(years)
            .sorted()
            .toList();
    return new Hindcast(
        targets.parallelStream()
            .flatMap(
                year ->
                    predict(stock, year, fit.apply(Peels.observedUpTo(stock, year - 1))).stream())
            .toList());
  }

  private static List<Prediction> predict(Stock stock, int year, ProductionFit refit) {
    List<Prediction> predictions = new ArrayList<>();
    for (Index index : stock.indices()) {
      List<Index.Point> seen =
          index.points().stream().filter(point -> point.year() < year).toList();
      if (!seen.isEmpty()) {
        FittedIndex fitted = new FittedIndex(new Index(index.name(), index.kind(), seen), refit);
        double previous = seen.get(seen.size() - 1).value();
        index.points().stream()
            .filter(point -> point.year() == year)
            .forEach(
                p ->
                    predictions.add(
                        new Prediction(
                            index, p.time(), p.value(), fitted.expected(p.time()), previous)));
      }
    }
    return predictions;
  }

  /** NaN if none of the index's values was predicted. */
  public double mase(Index index) {
    double model = 0;
    double naive = 0;
    for (Prediction p : predictions) {
      if (p.index().equals(index) && p.predicted() > 0) {
        model += Math.abs(StrictMath.log(p.predicted() / p.observed()));
        naive += Math.abs(StrictMath.log(p.previous() / p.observed()));
      }
    }
    return model / naive;
  }
}
