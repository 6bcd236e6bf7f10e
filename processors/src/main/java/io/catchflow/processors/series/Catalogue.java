package io.catchflow.processors.series;

import io.catchflow.processors.kinds.Incidental;
import io.catchflow.schemas.Area;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.Species;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The species and areas that stocks refer to. */
public final class Catalogue {
  private final Map<String, Species> speciesByKey = new HashMap<>();
  private final Map<String, List<Species>> speciesByName = new HashMap<>();
  private final Map<String, Species> incidental = new HashMap<>();
  private final Map<String, Area> areas = new HashMap<>();

  /** Indexes the species and areas among the standing records, and passes over the rest. */
  public Catalogue(Iterable<?> records) {
    for (Object record : records) {
      if (record instanceof Species named && Incidental.is(named)) {
        incidental.put(Objects.requireNonNullElse(named.getCode(), named.getSpecies()), named);
      } else if (record instanceof Species species
          && species.getStatus() == RecordStatus.REPORTED) {
        String name = species.getSpecies();
        speciesByKey.put(species.getCode() != null ? species.getCode() : name, species);
        if (name != null) {
          speciesByName.computeIfAbsent(lower(name), key -> new ArrayList<>()).add(species);
        }
      } else if (record instanceof Area area && area.getStatus() == RecordStatus.REPORTED) {
        areas.put(area.getArea(), area);
      }
    }
  }

  /** The species that the text names. What a table of landings said of it fills the gaps. */
  List<Species> species(String text) {
    List<Species> listed = listed(text);
    Species named = incidental.get(text);
    if (named == null || listed.size() > 1) {
      return listed;
    }
    return List.of(listed.isEmpty() ? named : Incidental.beneath(listed.get(0), named));
  }

  /** The species of a stock that names none, but whose id is a genus and species. */
  List<Species> namedBy(String stock) {
    return stock.contains(" ") ? speciesByName.getOrDefault(lower(stock), List.of()) : List.of();
  }

  /** The species with this code, else all with this scientific name in any letter case. */
  List<Species> listed(String text) {
    List<Species> found = byKeyOrName(text);
    Species named = incidental.get(text);
    return found.isEmpty() && named != null && named.getSpecies() != null
        ? byKeyOrName(named.getSpecies())
        : found;
  }

  private List<Species> byKeyOrName(String text) {
    Species keyed = speciesByKey.get(text);
    return keyed != null ? List.of(keyed) : speciesByName.getOrDefault(lower(text), List.of());
  }

  @Nullable String areaName(@Nullable String id) {
    Area area = areas.get(id);
    return area == null ? null : area.getName();
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
