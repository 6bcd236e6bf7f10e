package io.catchflow.readers.mapping;

import io.catchflow.readers.sheets.Place;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What a mapping file says.
 *
 * @param keepOthers whether rows that belong to none of the stocks are read as stocks of their own
 */
public record Mapping(
    List<FileRule> files, List<StockRule> stocks, List<Inclusion> inclusions, boolean keepOthers) {
  public static final Mapping NONE = new Mapping(List.of(), List.of(), List.of(), true);

  /** The first rule that names the sheet. */
  public FileRule ruleFor(Place place) {
    return files.stream().filter(rule -> rule.covers(place)).findFirst().orElse(FileRule.NONE);
  }

  /** The reporters whose figure for a year holds this one's, directly or not, in lower case. */
  public Set<String> including(String reporter, int year) {
    Set<String> found = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(reporter));
    while (!open.isEmpty()) {
      String inner = open.pop();
      for (Inclusion inclusion : inclusions) {
        if (inclusion.holdsIn(year)
            && inclusion.includes().stream().anyMatch(inner::equalsIgnoreCase)
            && found.add(inclusion.reporter().toLowerCase(Locale.ROOT))) {
          open.push(inclusion.reporter());
        }
      }
    }
    return found;
  }
}
