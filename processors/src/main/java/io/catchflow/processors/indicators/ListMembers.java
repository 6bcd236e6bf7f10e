package io.catchflow.processors.indicators;

import io.catchflow.processors.areas.AreaMembers;
import io.catchflow.processors.records.Findings;
import io.catchflow.processors.records.Tiers;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.AreaYear;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.AreaTonnes;
import io.catchflow.schemas.internal.ListMember;
import io.catchflow.schemas.internal.MemberYear;
import io.catchflow.schemas.internal.RecordYear;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** What a stock's status adds to the indicators of its lists. */
public final class ListMembers {
  private ListMembers() {}

  /**
   * A member for each list that the stock is on, and a leave from each that it has left.
   *
   * @param before the lists that it was on
   */
  public static List<ListMember> of(StockStatus status, List<String> before) {
    Map<String, ListMember> members = new TreeMap<>();
    for (String list : before) {
      members.put(list, ListMember.newBuilder().setList(list).setStock(status.getStock()).build());
    }
    if (status.getLists().isEmpty()) {
      return List.copyOf(members.values());
    }
    Recipe recipe = status.getProvenance().getRecipe();
    Tiers tiers = Tiers.of(status);
    List<MemberYear> years = AreaMembers.of(status).getYears();
    List<Integer> tiersByYear = years.stream().map(year -> tiers.in(year.getYear())).toList();
    List<RecordYear> records =
        Findings.standing(status.getAssessments()).values().stream()
            .filter(Findings::givesClass)
            .map(
                it ->
                    new RecordYear(
                        it.getYear(),
                        Findings.classOf(it, recipe),
                        Findings.probabilities(it, recipe).getOverfished(),
                        Tiers.stated(it)))
            .toList();
    for (ListEntry entry : status.getLists()) {
      members.put(
          entry.getList(),
          new ListMember(
              entry.getList(),
              status.getStock(),
              entry.getGroup(),
              years,
              tiersByYear,
              records,
              recipe.getRecordMaxAge()));
    }
    return List.copyOf(members.values());
  }

  /** What an area's summary adds to the catch that lists are to cover. */
  public static AreaTonnes tonnes(AreaSummary area) {
    Map<String, Double> tonnes = new TreeMap<>();
    for (AreaYear year : area.getYears()) {
      tonnes.put(
          Integer.toString(year.getYear()),
          Objects.requireNonNullElse(year.getRecentTonnes(), 0.0));
    }
    return new AreaTonnes(area.getArea(), tonnes);
  }
}
