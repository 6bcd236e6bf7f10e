package io.catchflow.processors.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * Token catches, such as 0.01 t, that stand in for none because other programs cannot take a zero.
 * Read as catches, they would say that the stock was fished, and next to nothing was found.
 */
final class Placeholders {
  private static final double MOST_TONNES = 1;
  private static final int YEARS_FOR_A_STATUS = 10;

  private Placeholders() {}

  /**
   * The years above zero in each run of at most a tonne a year that lies next to a catch 300 times
   * the run's largest. A fishery that is itself that small has no such step.
   *
   * <p>Figures that differ from year to year may well be real, so they never cost a stock its
   * status.
   */
  static List<Integer> in(SortedMap<Integer, Double> tonnes) {
    List<Integer> found = new ArrayList<>();
    List<Integer> run = new ArrayList<>();
    double before = 0;
    for (Map.Entry<Integer, Double> year : tonnes.entrySet()) {
      if (year.getValue() > MOST_TONNES) {
        found.addAll(ifToken(run, tonnes, Math.max(before, year.getValue())));
        run.clear();
        before = year.getValue();
      } else if (year.getValue() > 0) {
        run.add(year.getKey());
      }
    }
    found.addAll(ifToken(run, tonnes, before));
    long fished = tonnes.values().stream().filter(value -> value > 0).count();
    boolean repeated =
        found.size() > 1 && found.stream().map(year -> tonnes.get(year)).distinct().count() == 1;
    boolean decisive = fished >= YEARS_FOR_A_STATUS && fished - found.size() < YEARS_FOR_A_STATUS;
    return decisive && !repeated ? List.of() : found;
  }

  private static List<Integer> ifToken(
      List<Integer> run, Map<Integer, Double> tonnes, double beside) {
    for (int year : run) {
      if (CatchFlags.JUMP_FACTOR * tonnes.getOrDefault(year, 0.0) > beside) {
        return List.of();
      }
    }
    return run;
  }
}
