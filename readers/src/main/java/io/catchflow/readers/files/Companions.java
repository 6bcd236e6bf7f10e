package io.catchflow.readers.files;

import io.catchflow.readers.sheets.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What sheets leave for those that belong with them, as a table of effort does with its catch. */
final class Companions {
  /** The words by which the names of such a set of files differ. */
  private static final Pattern ROLE =
      Pattern.compile("catch(es)?|landings|effort|priors?|(?<![a-z])id(?![a-z])|[^\\p{L}\\d]");

  private final Map<Place, List<Object>> left = new LinkedHashMap<>();

  void leave(Place place, Collection<?> things) {
    left.computeIfAbsent(place, none -> new ArrayList<>()).addAll(things);
  }

  /**
   * Of the sheets that left such things, those named alike, else those in the same place, else all.
   */
  List<Place> beside(Place place, Class<?> type) {
    List<Place> all =
        left.keySet().stream().filter(other -> !things(other, type).isEmpty()).toList();
    List<Predicate<Place>> nearness =
        List.of(
            other -> other.folder().equals(place.folder()) && family(other).equals(family(place)),
            other -> other.path().equals(place.path()),
            other -> other.folder().equals(place.folder()));
    return nearness.stream()
        .map(near -> all.stream().filter(near).toList())
        .filter(some -> !some.isEmpty())
        .findFirst()
        .orElse(all);
  }

  <T> List<T> things(Place place, Class<T> type) {
    return left.getOrDefault(place, List.of()).stream()
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  private static String family(Place place) {
    return ROLE.matcher((place.stem() + " " + place.tab()).toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
