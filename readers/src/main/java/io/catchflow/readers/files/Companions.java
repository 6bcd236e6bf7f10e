package io.catchflow.readers.files;

import io.catchflow.readers.layouts.SheetNames;
import io.catchflow.readers.sheets.Place;
import io.catchflow.schemas.Landing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** What sheets leave for those that belong with them, as a table of catch does for its indices. */
final class Companions {
  private final SheetNames names;
  private final Map<Place, List<Object>> left = new LinkedHashMap<>();
  private final Map<Place, String> families = new HashMap<>();
  private final Set<Place> borrowedFrom = new HashSet<>();

  Companions(SheetNames names) {
    this.names = names;
  }

  void leave(Place place, Collection<?> things) {
    left.computeIfAbsent(place, none -> new ArrayList<>()).addAll(things);
  }

  private String family(Place place) {
    return families.computeIfAbsent(place, names::family);
  }

  private boolean areNamedAlike(Place one, Place other) {
    return one.folder().equals(other.folder()) && family(one).equals(family(other));
  }

  /**
   * Of the sheets that left such things, those named alike, else those in the same place, else all.
   */
  List<Place> beside(Place place, Class<?> type) {
    List<Place> all =
        left.keySet().stream()
            .filter(
                other -> left.getOrDefault(other, List.of()).stream().anyMatch(type::isInstance))
            .toList();
    List<Predicate<Place>> nearness =
        List.of(
            other -> areNamedAlike(place, other),
            other -> other.path().equals(place.path()),
            other -> other.folder().equals(place.folder()));
    return nearness.stream()
        .map(near -> all.stream().filter(near).toList())
        .filter(some -> !some.isEmpty())
        .findFirst()
        .orElse(all);
  }

  /** Of the sheets that left such things, only those named alike. They count as used. */
  List<Place> borrow(Place place, Class<?> type) {
    List<Place> alike =
        beside(place, type).stream().filter(other -> areNamedAlike(place, other)).toList();
    borrowedFrom.addAll(alike);
    return alike;
  }

  boolean wasBorrowedFrom(Place place) {
    return borrowedFrom.contains(place);
  }

  <T> List<T> things(Place place, Class<T> type) {
    return left.getOrDefault(place, List.of()).stream()
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  /**
   * The stock that a table of series is of, where its name says which, or there is only one and the
   * names do not speak against it: hake_survey.csv is not of the stock in cod_catch.csv.
   */
  Optional<String> soleStock(Place place) {
    List<Place> near = beside(place, Landing.class);
    List<String> stocks =
        near.stream()
            .flatMap(other -> things(other, Landing.class).stream())
            .map(Landing::getStock)
            .distinct()
            .toList();
    String family = family(place);
    List<String> named =
        stocks.stream()
            .filter(stock -> !family.isEmpty() && SheetNames.family(stock).equals(family))
            .toList();
    if (named.size() == 1 || stocks.size() != 1) {
      return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
    }
    boolean together = areNamedAlike(place, near.get(0)) || near.get(0).path().equals(place.path());
    return together || family.isEmpty() || SheetNames.family(stocks.get(0)).isEmpty()
        ? Optional.of(stocks.get(0))
        : Optional.empty();
  }
}
