package io.catchflow.checks.ecosystems;

import io.catchflow.models.ecosystem.ReferenceArea;
import io.catchflow.models.ecosystem.ReferenceArea.TypicalYear;
import io.catchflow.models.ecosystem.Sea;
import io.catchflow.schemas.Area;
import io.catchflow.schemas.PrimaryProduction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Turns the ecosystems' yearly production into a mean for each, and for each FAO area. */
final class AreaFigures {
  private final Map<String, Area> ecosystems = new HashMap<>();
  private final Map<String, SortedMap<Integer, Double>> carbonGM2 = new HashMap<>();

  AreaFigures(List<Area> areas, List<PrimaryProduction> production) {
    areas.forEach(area -> ecosystems.put(area.getArea(), area));
    for (PrimaryProduction total : production) {
      carbonGM2
          .computeIfAbsent(total.getArea(), id -> new TreeMap<>())
          .put(total.getYear(), Objects.requireNonNull(total.getCarbonGM2()));
    }
  }

  ReferenceArea ecosystem(Area area) {
    TypicalYear all = together(List.of(area.getArea()));
    return new ReferenceArea(
        area.getArea(),
        Objects.requireNonNull(area.getName()),
        all.areaKm2(),
        Objects.requireNonNull(area.getEcotype()),
        new TypicalYear(all.areaKm2(), all.carbonGM2(), area.getMicroShare(), all.cv(), List.of()));
  }

  /** An FAO area, with the ids of the ecosystems that lie mostly in it. */
  ReferenceArea faoArea(String id, String name, double areaKm2, List<String> members) {
    return new ReferenceArea(id, name, areaKm2, "", members.isEmpty() ? null : together(members));
  }

  /** Production is weighted by surface, and microplankton's share by production. */
  private TypicalYear together(List<String> ids) {
    SortedMap<Integer, Double> tonnes = new TreeMap<>();
    double km2 = 0;
    double micro = 0;
    for (String id : ids) {
      Area area = Objects.requireNonNull(ecosystems.get(id), "no ecosystem " + id);
      SortedMap<Integer, Double> years = Objects.requireNonNull(carbonGM2.get(id), id);
      String period = years.firstKey() + "-" + years.lastKey();
      if (!period.equals(ReferenceArea.PERIOD)
          || years.size() <= years.lastKey() - years.firstKey()) {
        throw new IllegalArgumentException(
            id + " needs each year of " + ReferenceArea.PERIOD + ", and no other");
      }
      double size = Objects.requireNonNull(area.getAreaKm2(), id);
      years.forEach((year, carbon) -> tonnes.merge(year, carbon * size, Double::sum));
      km2 += size;
      micro +=
          size
              * mean(List.copyOf(years.values()))
              * Objects.requireNonNullElse(area.getMicroShare(), Sea.ASSUMED_MICRO_SHARE);
    }
    List<Double> totals = List.copyOf(tonnes.values());
    return new TypicalYear(km2, mean(totals) / km2, micro / mean(totals), errorOfMean(totals), ids);
  }

  /**
   * The root mean square of the relative error when each half's mean stands for the other half's
   * years. Unlike a CV it holds the drift, which a year outside the period meets in full.
   */
  static double errorOfMean(List<Double> totals) {
    int half = totals.size() / 2;
    double first = mean(totals.subList(0, half));
    double second = mean(totals.subList(half, totals.size()));
    double squares = 0;
    for (int year = 0; year < totals.size(); year++) {
      double error = totals.get(year) / (year < half ? second : first) - 1;
      squares += error * error;
    }
    return Math.sqrt(squares / totals.size());
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }
}
