package io.catchflow.readers.mapping;

import io.catchflow.processors.cells.AreaCodes;
import io.catchflow.schemas.Landing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows that make up a stock. An empty list stands for any, and an area takes in its subareas.
 */
public record StockRule(
    String id, List<String> species, List<String> areas, List<String> reporters) {
  public boolean takes(Landing landing) {
    String area = landing.getArea();
    return takesSome(landing)
        && (areas.isEmpty()
            || (area != null && areas.stream().anyMatch(own -> AreaCodes.within(area, own))));
  }

  /** Whether the landing is of a wider area, and so holds some of this stock's catch. */
  public boolean isPartOf(Landing landing) {
    String area = landing.getArea();
    return area != null
        && takesSome(landing)
        && areas.stream().anyMatch(own -> AreaCodes.within(own, area));
  }

  private boolean takesSome(Landing landing) {
    return lists(species, landing.getSpecies()) && lists(reporters, landing.getReporter());
  }

  private static boolean lists(List<String> names, @Nullable String name) {
    return names.isEmpty() || names.stream().anyMatch(own -> own.equalsIgnoreCase(name));
  }

  /** Whether one row could belong to both. */
  boolean overlaps(StockRule other) {
    return share(species, other.species)
        && share(reporters, other.reporters)
        && (areas.isEmpty()
            || other.areas.isEmpty()
            || areas.stream()
                .anyMatch(
                    a ->
                        other.areas.stream()
                            .anyMatch(b -> AreaCodes.within(a, b) || AreaCodes.within(b, a))));
  }

  private static boolean share(List<String> some, List<String> others) {
    return some.isEmpty() || some.stream().anyMatch(name -> lists(others, name));
  }
}
