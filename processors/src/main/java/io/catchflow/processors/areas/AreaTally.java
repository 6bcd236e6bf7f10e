package io.catchflow.processors.areas;

import io.catchflow.models.validation.ShareInterval;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.AreaYear;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.internal.AreaMember;
import io.catchflow.schemas.internal.MemberYear;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Sums an area's members. Shares are means of probabilities, not counts of classes, so an uncertain
 * stock counts a little in each. Add members in a fixed order, for sums that repeat to the bit.
 */
public final class AreaTally {
  private static final class WeightedShares {
    private double weight;
    private double overfished;
    private double maximal;
    private double underfished;

    void add(ClassShares probabilities, double by) {
      weight += by;
      overfished += by * probabilities.getOverfished();
      maximal += by * probabilities.getMaximallySustainablyFished();
      underfished += by * probabilities.getUnderfished();
    }

    @Nullable ClassShares mean() {
      return weight > 0
          ? new ClassShares(overfished / weight, maximal / weight, underfished / weight)
          : null;
    }
  }

  private static final class YearTally {
    private final WeightedShares byCount = new WeightedShares();
    private final WeightedShares byLandings = new WeightedShares();
    private final List<Double> overfished = new ArrayList<>();
    private int stocks;
    private int unassessed;
    private double recentTonnes;

    void add(MemberYear member) {
      stocks++;
      recentTonnes += member.getRecentTonnes();
      ClassShares probabilities = member.getProbabilities();
      if (probabilities == null) {
        unassessed++;
      } else {
        overfished.add(probabilities.getOverfished());
        byCount.add(probabilities, 1);
        byLandings.add(probabilities, member.getRecentTonnes());
      }
    }

    AreaYear toRecord(int year) {
      ShareInterval interval =
          overfished.isEmpty()
              ? null
              : ShareInterval.of(overfished.stream().mapToDouble(p -> p).toArray());
      return new AreaYear(
          year,
          stocks,
          unassessed,
          byCount.mean(),
          byLandings.mean(),
          recentTonnes,
          byLandings.weight,
          interval == null ? null : interval.low(),
          interval == null ? null : interval.high());
    }
  }

  private final Map<Integer, YearTally> years = new TreeMap<>();
  private @Nullable String name;

  public void add(AreaMember member) {
    name = member.getAreaName();
    for (MemberYear year : member.getYears()) {
      years.computeIfAbsent(year.getYear(), key -> new YearTally()).add(year);
    }
  }

  public AreaSummary summary(String area) {
    return new AreaSummary(
        area,
        name,
        years.entrySet().stream().map(year -> year.getValue().toRecord(year.getKey())).toList());
  }
}
