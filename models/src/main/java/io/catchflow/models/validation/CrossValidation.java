package io.catchflow.models.validation;

import io.catchflow.models.ensemble.AssessedStock;
import io.catchflow.models.ensemble.StatusModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Estimates each assessed stock with a model that saw no stock of its group. */
public final class CrossValidation {
  private CrossValidation() {}

  /**
   * The model for each stock, in the stocks' order. Tuning and calibration happen within each
   * fold's own training stocks; the members' fits are shared through the stocks' contexts.
   *
   * @param folds the most folds to make; with fewer groups than that, each group is a fold
   */
  public static List<StatusModel> models(
      List<AssessedStock> stocks, int folds, Function<List<AssessedStock>, StatusModel> training) {
    int[] foldOf = AssessedStock.folds(stocks, folds);
    Map<Integer, StatusModel> models = new HashMap<>();
    IntFunction<List<AssessedStock>> others =
        fold ->
            IntStream.range(0, foldOf.length)
                .filter(s -> foldOf[s] != fold)
                .mapToObj(stocks::get)
                .toList();
    return Arrays.stream(foldOf)
        .mapToObj(fold -> models.computeIfAbsent(fold, f -> training.apply(others.apply(f))))
        .toList();
  }
}
