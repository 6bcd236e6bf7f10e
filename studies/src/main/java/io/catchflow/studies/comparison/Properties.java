package io.catchflow.studies.comparison;

import io.catchflow.models.validation.EmergentProperties;
import io.catchflow.processors.kinds.StudyKind;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.internal.StudyRow;
import io.catchflow.studies.learning.KnownStock;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The emergent properties of each stock's reported catch, and of its true biomass and effort. */
public final class Properties {
  private static final String BIOMASS = "total_biomass";
  private static final String EFFORT = "fishing_mortality";

  /** The table in which {@code simulate} gives the true biomass and effort. */
  public static final StudyKind DYNAMICS =
      new StudyKind("dynamics", List.of(), List.of(BIOMASS, EFFORT, "removals"));

  /** For each property by name, a value or NaN for each stock. */
  final Map<String, double[]> columns = new LinkedHashMap<>();

  private final int stockCount;

  /** Without rows of dynamics, the catch alone is described. */
  public Properties(List<KnownStock> stocks, List<StudyRow> dynamics) {
    stockCount = stocks.size();
    Map<String, List<StudyRow>> byStock =
        dynamics.stream()
            .sorted(Comparator.comparingInt(StudyRow::getYear))
            .collect(Collectors.groupingBy(StudyRow::getStock));
    for (int s = 0; s < stockCount; s++) {
      KnownStock stock = stocks.get(s);
      add("catch", s, CatchHistory.fitted(stock.input().getLandings()).values().stream());
      if (!dynamics.isEmpty()) {
        List<Map<String, Double>> years =
            byStock.getOrDefault(stock.id(), List.of()).stream()
                .filter(row -> row.getYear() <= stock.assessed().bbmsy().lastKey())
                .map(StudyRow::getFigures)
                .toList();
        add("biomass", s, years.stream().map(year -> year.get(BIOMASS)).filter(Objects::nonNull));
        add("effort", s, years.stream().map(year -> year.get(EFFORT)).filter(Objects::nonNull));
      }
    }
  }

  private void add(String series, int stock, Stream<Double> values) {
    EmergentProperties.of(values.mapToDouble(value -> value).toArray())
        .forEach(
            (name, value) ->
                columns.computeIfAbsent(series + "_" + name, k -> new double[stockCount])[stock] =
                    value);
  }
}
