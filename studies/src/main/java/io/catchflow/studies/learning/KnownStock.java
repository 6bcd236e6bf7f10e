package io.catchflow.studies.learning;

import io.catchflow.models.ensemble.AssessedStock;
import io.catchflow.models.ensemble.Truth;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.processors.assessment.ModelInputs;
import io.catchflow.processors.kinds.KindOfSeries;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.StockInput;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * A stock as it stood in the year in which it is scored: the last that has both landings and a true
 * B/Bmsy, or else a class. Later landings are cut off, with the series of later years, and with
 * that year's own assessments, which would give the answer away.
 */
public record KnownStock(String id, StockInput input, AssessedStock assessed) {
  /** Empty if no year has both. */
  public static Optional<KnownStock> of(
      String id, StockInput whole, Truth truth, String group, Recipe recipe) {
    Map<Integer, Double> fitted = CatchHistory.fitted(whole.getLandings());
    NavigableSet<Integer> years =
        truth.bbmsy().keySet().stream().anyMatch(fitted::containsKey)
            ? new TreeSet<>(truth.bbmsy().keySet())
            : new TreeSet<>(truth.classes().keySet());
    return years.descendingSet().stream()
        .filter(fitted::containsKey)
        .findFirst()
        .map(
            year -> {
              StockInput input =
                  StockInput.newBuilder(whole)
                      .setLandings(
                          whole.getLandings().stream().filter(c -> c.getYear() <= year).toList())
                      .setAssessments(
                          whole.getAssessments().stream().filter(a -> a.getYear() < year).toList())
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
                      truth.upTo(year),
                      MethodStages.context(id, recipe)));
            });
  }

  /** The year in which it is scored. */
  int year() {
    return assessed.truth().years().last();
  }

  /** Whether it has a true B/Bmsy in that year, and not a class alone. */
  public boolean hasBbmsy() {
    return assessed.bbmsy().containsKey(year());
  }

  double truth() {
    return assessed.lastBbmsy();
  }
}
