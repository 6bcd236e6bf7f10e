package io.catchflow.models.diagnostics;

import io.catchflow.models.diagnostics.YearlyIndex.Harvest;
import java.util.ArrayList;
import java.util.List;

/**
 * The history as an unplanned experiment: the share of years at each level of biomass and of
 * relative harvest rate. NEFSC (2001), SAW 33.
 *
 * <p>Levels are thirds of the range from zero to the greatest value. Tertiles would fill every row
 * and column, and hide a stock that was only ever seen at one level.
 */
public final class DesignTable {
  /** A third of the range. */
  public enum Level {
    LOW,
    MEDIUM,
    HIGH;

    static Level of(double value, double greatest) {
      return 3 * value <= greatest ? LOW : 3 * value <= 2 * greatest ? MEDIUM : HIGH;
    }
  }

  /** One of the nine cells. */
  public record Cell(Level biomass, Level harvest, long years, double share) {}

  private DesignTable() {}

  public static List<Cell> of(List<Harvest> years) {
    double topIndex = years.stream().mapToDouble(Harvest::index).max().orElse(0);
    double topRate = years.stream().mapToDouble(Harvest::rate).max().orElse(0);
    List<Cell> cells = new ArrayList<>();
    for (Level harvest : Level.values()) {
      for (Level biomass : Level.values()) {
        long count =
            years.stream()
                .filter(
                    y ->
                        Level.of(y.index(), topIndex) == biomass
                            && Level.of(y.rate(), topRate) == harvest)
                .count();
        cells.add(new Cell(biomass, harvest, count, (double) count / years.size()));
      }
    }
    return cells;
  }
}
