package io.catchflow.studies.learning;

import io.catchflow.models.ensemble.AssessedStock;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.processors.assessment.ModelInputs;
import io.catchflow.processors.kinds.KindOfSeries;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.StockInput;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/**
 * A stock as it stood in the year in which it is scored: the last that has both a true status and
 * landings. Later landings are cut off, with the series of later years, and with that year's own
 * assessments, which would give the answer away.
 */
public record KnownStock(String id, StockInput input, AssessedStock assessed) {
  /** Empty if no year has both. */
  public static Optional<KnownStock> of(
      String id,
      StockInput whole,
      NavigableMap<Integer, Double> truth,
      String group,
      Recipe recipe) {
    Map<Integer, Double> fitted = CatchHistory.fitted(whole.getLandings());
    return truth.descendingKeySet().stream()
        .filter(fitted::containsKey)
        .findFirst()
        .map(
            year -> {
              StockInput input =
                  StockInput.newBuilder(whole)
                      .setLandings(
                          whole.getLandings().stream().filter(c -> c.getYear() <= year).toList())
                      .setSeries(
                          whole.getSeries().stream()
                              .filter(
                                  p ->
                                      p.getYear()
                                          < (KindOfSeries.isAssessed(p.getKind())
                                              ? year
                                              : year + 1))
                              .toList())
                      .build();
              return new KnownStock(
                  id,
                  input,
                  new AssessedStock(
                      ModelInputs.stock(input),
                      group,
                      truth.headMap(year, true),
                      MethodStages.context(id, recipe)));
            });
  }

  double truth() {
    return assessed.lastBbmsy();
  }
}
