package io.catchflow.studies.comparison;

import io.catchflow.models.validation.Measure;
import io.catchflow.models.validation.Ranking;
import io.catchflow.studies.chart.Figure;
import io.catchflow.studies.chart.TileChart;
import io.catchflow.studies.comparison.Comparison.Scenario;
import io.catchflow.studies.learning.Scoreboard;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scenarios as a grid of tiles, with the same factors across as the Circular's Figure 4. */
final class TilePlots {
  private static final int MAX_ROWS = 300;
  private static final int MAX_COLUMNS = 64;

  private final Comparison all;
  private final TileChart.Side rows;
  private final TileChart.Side columns;

  TilePlots(Comparison all) {
    this.all = all;
    List<String> names = all.factors.names();
    List<String> usual =
        Stream.of("series_years", "harvest", "autocorrelation").filter(names::contains).toList();
    List<String> across =
        usual.isEmpty() ? names.subList((names.size() + 1) / 2, names.size()) : usual;
    columns = side(across);
    rows = side(names.stream().filter(name -> !across.contains(name)).toList());
  }

  private TileChart.Side side(List<String> factors) {
    return new TileChart.Side(
        factors,
        all.scenarios.stream()
            .map(scenario -> levels(scenario, factors))
            .distinct()
            .sorted(all.factors.order(factors))
            .toList());
  }

  private List<String> levels(Scenario scenario, List<String> factors) {
    return factors.stream().map(all.factors.names()::indexOf).map(scenario.levels()::get).toList();
  }

  boolean canBeRead() {
    return rows.levels().size() <= MAX_ROWS && columns.levels().size() <= MAX_COLUMNS;
  }

  /** The best method, and the relative ranks. */
  List<Figure> of(Measure measure) {
    TileChart best = new TileChart("Best method", all.methods, rows, columns);
    TileChart ranks =
        new TileChart("Relative rank: a full bar is the best", all.methods, rows, columns);
    for (Scenario scenario : all.scenarios) {
      int row = rows.levels().indexOf(levels(scenario, rows.factors()));
      int column = columns.levels().indexOf(levels(scenario, columns.factors()));
      Ranking ranking = all.ranking(measure, scenario);
      ranking.best().ifPresent(method -> best.fill(row, column, method));
      best.note(
          row,
          column,
          all.eachMethod()
              .mapToObj(
                  m ->
                      all.methods.get(m) + " " + Scoreboard.figure(all.error(measure, m, scenario)))
              .collect(Collectors.joining(", ")));
      all.eachMethod()
          .filter(m -> !Double.isNaN(ranking.relativeRank(m)))
          .forEach(m -> ranks.bar(row, column, m, ranking.relativeRank(m)));
    }
    return List.of(best, ranks);
  }
}
