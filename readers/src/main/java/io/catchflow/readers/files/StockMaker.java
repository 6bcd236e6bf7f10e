package io.catchflow.readers.files;

import io.catchflow.processors.cells.AreaCodes;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.Reading;
import io.catchflow.readers.layouts.Reading.Trait;
import io.catchflow.readers.layouts.Reasons;
import io.catchflow.readers.mapping.Mapping;
import io.catchflow.readers.mapping.StockRule;
import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Landing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes stocks of species, areas and reporters, as a layout and the mapping say, and counts no
 * catch twice.
 */
final class StockMaker {
  private record Report(String stock, int year, CatchType type, String reporter) {}

  private record Origin(@Nullable String species, @Nullable String area, String reporter) {}

  private final Mapping mapping;
  private final Set<StockRule> usedRules = new HashSet<>();
  private final Map<Origin, Optional<StockRule>> rules = new HashMap<>();
  private final Set<Report> reports = new HashSet<>();

  StockMaker(Mapping mapping) {
    this.mapping = mapping;
  }

  /** One table's landings under the ids of their stocks. */
  List<Stated<Landing>> group(List<Stated<Landing>> all, Reading reading, Consumer<String> remark) {
    List<Stated<Landing>> mapped = new ArrayList<>();
    List<Stated<Landing>> others = mapping.stocks().isEmpty() ? all : takeMapped(all, mapped);
    if (reading.is(Trait.NESTS)) {
      others = new Nesting(landing -> null).widest(others, remark);
    } else {
      Nesting.remarkOn(others, remark);
    }
    List<Stated<Landing>> grouped = reading.is(Trait.MERGES) ? merged(others, mapped) : others;
    for (Stated<Landing> stated : new Nesting(Landing::getStock).widest(mapped, remark)) {
      grouped.add(asPart(stated, stock(stated.record())));
    }
    Lookalikes.remarkOn(grouped, remark);
    if (reading.is(Trait.PLAIN)) {
      remarkOnSpecies(others, remark);
    }
    if (!mapping.inclusions().isEmpty()) {
      grouped.stream()
          .map(Stated::record)
          .filter(landing -> landing.getTonnes() != null)
          .forEach(
              l ->
                  reports.add(
                      new Report(
                          stock(l),
                          l.getYear(),
                          l.getType(),
                          l.getReporter().toLowerCase(Locale.ROOT))));
    }
    return grouped;
  }

  /** For the stocks that a layout has left whole, as those under Catchflow's own headings are. */
  private static void remarkOnSpecies(List<Stated<Landing>> all, Consumer<String> remark) {
    Map<String, String> first = new HashMap<>();
    Set<String> mixed = new TreeSet<>();
    for (Stated<Landing> stated : all) {
      String species = stated.record().getSpecies();
      if (species != null
          && !first
              .computeIfAbsent(stock(stated.record()), none -> species)
              .equalsIgnoreCase(species)) {
        mixed.add(stock(stated.record()));
      }
    }
    if (!mixed.isEmpty()) {
      remark.accept(
          "several species are under %s, and are read as one stock; if they are not one, give each an id of its own"
              .formatted(Reasons.listed(mixed)));
    }
  }

  /**
   * Moves the landings of the mapping's stocks to the list, and returns the others that are kept.
   */
  private List<Stated<Landing>> takeMapped(
      List<Stated<Landing>> all, List<Stated<Landing>> mapped) {
    List<Stated<Landing>> others = new ArrayList<>();
    for (Stated<Landing> stated : all) {
      Landing landing = stated.record();
      Optional<StockRule> rule =
          rules.computeIfAbsent(
              new Origin(landing.getSpecies(), landing.getArea(), landing.getReporter()),
              origin ->
                  mapping.stocks().stream().filter(stock -> stock.takes(landing)).findFirst());
      if (rule.isPresent()) {
        usedRules.add(rule.get());
        mapped.add(stated.as(moved(landing, rule.get().id(), landing.getArea()), stated.part()));
      } else if (landing.getSpecies() == null && landing.getArea() == null) {
        others.add(stated);
      } else if (mapping.stocks().stream().anyMatch(stock -> stock.isPartOf(landing))) {
        stated.row().drop("of a wider area than a stock of the mapping");
      } else if (mapping.keepOthers()) {
        others.add(stated);
      } else {
        stated.row().drop("in no stock of the mapping");
      }
    }
    return others;
  }

  /**
   * A species in a major area is one stock, named after the narrowest area that holds all its rows.
   */
  private static List<Stated<Landing>> merged(
      List<Stated<Landing>> landings, List<Stated<Landing>> mapped) {
    Set<String> divided =
        mapped.stream()
            .map(stated -> speciesInMajorArea(stated.record()))
            .collect(Collectors.toSet());
    Map<String, List<String>> shared = new HashMap<>();
    for (Stated<Landing> stated : landings) {
      List<String> around = AreaCodes.outwards(area(stated.record()));
      shared
          .computeIfAbsent(speciesInMajorArea(stated.record()), first -> new ArrayList<>(around))
          .retainAll(around);
    }
    List<Stated<Landing>> merged = new ArrayList<>(landings.size());
    for (Stated<Landing> stated : landings) {
      Landing landing = stated.record();
      String key = speciesInMajorArea(landing);
      List<String> areas =
          shared.getOrDefault(key, List.of()).stream()
              .filter(area -> !area.endsWith("_nk"))
              .toList();
      String id = areas.size() > 1 ? landing.getSpecies() + "-" + areas.get(0) : key;
      // An id that the user gave, in a mapping's set, stands.
      boolean isOwn = !stock(landing).equals(landing.getSpecies() + "-" + landing.getArea());
      merged.add(
          asPart(stated, isOwn ? stock(landing) : divided.contains(key) ? key + " (rest)" : id));
    }
    return merged;
  }

  /** A landing that has been parsed has one. */
  private static String stock(Landing landing) {
    return Objects.requireNonNull(landing.getStock());
  }

  private static String area(Landing landing) {
    return Objects.requireNonNullElse(landing.getArea(), "");
  }

  private static String speciesInMajorArea(Landing landing) {
    return landing.getSpecies() + "-" + AreaCodes.major(area(landing));
  }

  private static Stated<Landing> asPart(Stated<Landing> stated, String stock) {
    Landing landing = stated.record();
    String part = landing.getSpecies() + "\0" + landing.getArea() + "\0" + stated.part();
    return stated.as(
        moved(landing, stock, landing.getArea() == null ? null : AreaCodes.major(area(landing))),
        part);
  }

  private static Landing moved(Landing l, String stock, @Nullable String area) {
    return new Landing(
        stock,
        l.getSpecies(),
        area,
        l.getYear(),
        l.getTonnes(),
        l.getUnit(),
        l.getReporter(),
        l.getType(),
        l.getStatus(),
        l.getRevisedAt(),
        l.getFlags());
  }

  /**
   * Without the reporters whose catch another's figure holds, in any table that has been grouped.
   */
  List<Stated<Landing>> withoutIncluded(List<Stated<Landing>> all) {
    if (mapping.inclusions().isEmpty()) {
      return all;
    }
    List<Stated<Landing>> kept = new ArrayList<>();
    for (Stated<Landing> stated : all) {
      Landing l = stated.record();
      boolean included =
          mapping.including(l.getReporter(), l.getYear()).stream()
              .anyMatch(
                  wider ->
                      reports.contains(new Report(stock(l), l.getYear(), l.getType(), wider))
                          || reports.contains(
                              new Report(stock(l), l.getYear(), CatchType.TOTAL, wider)));
      if (included) {
        stated.row().drop("included in another reporter's figure");
      } else {
        kept.add(stated);
      }
    }
    return kept;
  }

  List<String> unusedRules() {
    Set<String> reporters = reports.stream().map(Report::reporter).collect(Collectors.toSet());
    return Stream.concat(
            mapping.stocks().stream()
                .filter(rule -> !usedRules.contains(rule))
                .map(
                    rule ->
                        "the mapping's [[stock]] "
                            + BadInput.quote(rule.id())
                            + " took no row; 'catchflow check' without it shows the species and"
                            + " areas"),
            mapping.inclusions().stream()
                .filter(
                    inclusion -> !reporters.contains(inclusion.reporter().toLowerCase(Locale.ROOT)))
                .map(
                    inclusion ->
                        "the mapping's [[reporter]] "
                            + BadInput.quote(inclusion.reporter())
                            + " has no figure, so none was left out for it"))
        .toList();
  }
}
