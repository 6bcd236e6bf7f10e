package io.catchflow.processors.indicators;

import io.catchflow.processors.cells.Cells;
import io.catchflow.schemas.Indicator;
import io.catchflow.schemas.IndicatorBasis;
import io.catchflow.schemas.internal.AreaTonnes;
import io.catchflow.schemas.internal.ListMember;
import io.catchflow.schemas.internal.MemberYear;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Works out the indicators of one list: SDG 14.4.1 and what goes with it, for the list and each of
 * its groups, by year and basis. Give members in a fixed order, for sums that repeat to the bit.
 */
public final class ListTally {
  private static final List<IndicatorBasis> BASES =
      List.of(IndicatorBasis.OF_RECORD, IndicatorBasis.ESTIMATED);

  private ListTally() {}

  /**
   * The rows from the first year in which a stock is known to the last in which one has a figure. A
   * list of which no stock is ever known has that last year alone.
   *
   * @param areas all the catch that there is to cover
   */
  public static List<Indicator> rows(
      String list, List<ListMember> members, List<AreaTonnes> areas) {
    List<MemberYear> all = members.stream().flatMap(it -> it.getYears().stream()).toList();
    int last = all.stream().mapToInt(MemberYear::getYear).max().orElse(0);
    int first =
        all.stream()
            .filter(year -> year.getProbabilities() != null)
            .mapToInt(MemberYear::getYear)
            .min()
            .orElse(last);
    Map<String, List<ListMember>> groups =
        members.stream()
            .collect(
                Collectors.groupingBy(ListMember::getGroup, TreeMap::new, Collectors.toList()));
    groups.put("", members);
    List<Indicator> rows = new ArrayList<>();
    for (int year = first; year <= last && !all.isEmpty(); year++) {
      double allTonnes = allTonnes(areas, year, members.get(0).getMaxAge());
      for (Map.Entry<String, List<ListMember>> group : groups.entrySet()) {
        for (IndicatorBasis basis : BASES) {
          IndicatorSums sums = new IndicatorSums(basis, year);
          group.getValue().forEach(sums::add);
          rows.add(sums.row(allTonnes).setList(list).setGroup(group.getKey()).build());
        }
      }
    }
    return rows;
  }

  /** An area of which no stock has yet reported the year keeps its last catch, as a stock does. */
  private static double allTonnes(List<AreaTonnes> areas, int year, int maxAge) {
    double sum = 0;
    for (AreaTonnes area : areas) {
      Double tonnes = null;
      for (int age = 0; tonnes == null && age <= maxAge; age++) {
        tonnes = area.getTonnes().get(Integer.toString(year - age));
      }
      sum += Objects.requireNonNullElse(tonnes, 0.0);
    }
    return sum;
  }

  /** The record that takes a row back. */
  public static Indicator takenBack(Indicator row) {
    return Indicator.newBuilder()
        .setList(row.getList())
        .setGroup(row.getGroup())
        .setYear(row.getYear())
        .setBasis(row.getBasis())
        .build();
  }

  /** The key of a row on its topic. A slash within an id is escaped, so that no two share one. */
  public static String key(Indicator row) {
    return Stream.of(row.getList(), row.getGroup(), row.getYear(), row.getBasis())
        .map(part -> Cells.text(part).replace("%", "%25").replace("/", "%2F"))
        .collect(Collectors.joining("/"));
  }
}
