package io.catchflow.processors.areas;

import io.catchflow.models.validation.ShareInterval;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.AreaYear;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.internal.AreaMember;
import io.catchflow.schemas.internal.MemberYear;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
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
    private final ChangeSplit change = new ChangeSplit();
    private int carried;
    private int stocks;
    private int unassessed;
    private double recentTonnes;

    void add(@Nullable MemberYear before, @Nullable MemberYear member) {
      change.add(
          before == null ? null : before.getProbabilities(),
          member == null ? null : member.getProbabilities());
      if (member == null) {
        return;
      }
      carried += member.getCarried() ? 1 : 0;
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
          interval == null ? null : interval.high(),
          carried,
          change.overfished());
    }
  }

  private final List<AreaMember> members = new ArrayList<>();
  private @Nullable String name;

  public void add(AreaMember member) {
    name = member.getAreaName();
    members.add(member);
  }

  /** Up to the last year that any member has a figure for. */
  public AreaSummary summary(String area) {
    IntSummaryStatistics span =
        members.stream()
            .flatMap(member -> member.getYears().stream())
            .mapToInt(MemberYear::getYear)
            .summaryStatistics();
    List<AreaYear> years = new ArrayList<>();
    for (int year = span.getMin(); year <= span.getMax(); year++) {
      YearTally tally = new YearTally();
      for (AreaMember member : members) {
        tally.add(
            AreaMembers.in(year - 1, member.getYears(), member.getMaxAge()),
            AreaMembers.in(year, member.getYears(), member.getMaxAge()));
      }
      if (tally.stocks > 0) {
        years.add(tally.toRecord(year));
      }
    }
    return new AreaSummary(area, name, years);
  }
}
