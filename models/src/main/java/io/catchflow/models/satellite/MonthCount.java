package io.catchflow.models.satellite;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * What was counted of an area in one month.
 *
 * @param days a bit for each day on which a tile lay over the area, from the lowest for the first
 * @param zones in the order of {@link Zone}
 */
public record MonthCount(int days, List<Tally> zones, Set<Source> sources) {
  static final MonthCount NONE =
      new MonthCount(0, Collections.nCopies(Zone.values().length, Tally.NONE), Set.of());

  /** The sum with another place. */
  MonthCount plus(MonthCount other) {
    return join(other, Tally::plus);
  }

  /** The sum with other days in the same place. */
  MonthCount then(MonthCount later) {
    return join(later, Tally::then);
  }

  @SuppressWarnings("EnumOrdinal") // The list is in the enum's order.
  Tally in(Zone zone) {
    return zones.get(zone.ordinal());
  }

  Tally whole() {
    return zones.stream().reduce(Tally.NONE, Tally::plus);
  }

  private MonthCount join(MonthCount other, BinaryOperator<Tally> sum) {
    Set<Source> both = EnumSet.noneOf(Source.class);
    both.addAll(sources);
    both.addAll(other.sources);
    return new MonthCount(
        days | other.days,
        IntStream.range(0, zones.size())
            .mapToObj(zone -> sum.apply(zones.get(zone), other.zones.get(zone)))
            .toList(),
        both);
  }
}
