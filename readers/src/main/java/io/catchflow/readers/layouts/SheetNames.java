package io.catchflow.readers.layouts;

import io.catchflow.readers.mapping.Holding;
import io.catchflow.readers.sheets.Place;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the names of the files and sheets that are given together say of each. */
public final class SheetNames {
  private static final Map<Holding, Pattern> NAMES =
      Map.of(
          Holding.LANDINGS,
              Pattern.compile("catch(es)?|landings?|captur[ea]s?|d[eé]barquements?|desembarques?"),
          Holding.DISCARDS, Pattern.compile("discards?|rejets|descartes"),
          Holding.EFFORT, Pattern.compile("effort|esfuerzo"),
          Holding.INDEX, Pattern.compile("index|[ií]ndices?|surveys?|[cl]pue"),
          Holding.BIOMASS, Pattern.compile("biomas(se?|a)|\\bssb\\b"));

  /** The words by which the names of a set of files differ. */
  private static final Pattern ROLE =
      Pattern.compile(
          NAMES.values().stream()
              .map(Pattern::pattern)
              .collect(Collectors.joining("|", "", "|priors?|\\b(id|data)\\b| ")));

  private static final Pattern ERRORS = Pattern.compile("\\b(se|cvs?)\\b");
  private static final Pattern UNNAMED_TAB =
      Pattern.compile("(?i)((sheet|tabelle|feuil|hoja|blad|ark) ?\\d*|data)?");
  private static final String CATCH = "catch";

  private final Map<String, Set<Place>> folders = new HashMap<>();

  private final Set<String> stems = new HashSet<>();

  /** Notes a file or a sheet that is among those given. */
  public void add(Place place) {
    folders.computeIfAbsent(place.folder(), none -> new HashSet<>()).add(place);
    stems.add(place.folder() + place.stem().toLowerCase(Locale.ROOT));
  }

  private Stream<Place> beside(Place place) {
    return folders.getOrDefault(place.folder(), Set.of()).stream()
        .filter(other -> !other.equals(place));
  }

  private static String words(String name) {
    return name.replaceFirst("^(se|cv)(?=\\p{Lu})", "$1 ")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\d]+", " ")
        .replaceAll("catch per (unit )?effort", "cpue");
  }

  private static String name(Place place) {
    return UNNAMED_TAB.matcher(place.tab()).matches()
        ? place.stem()
        : place.stem() + " " + place.tab();
  }

  /** What is left of a name without the words for what the table holds. */
  public static String family(String name) {
    return ROLE.matcher(words(name)).replaceAll("");
  }

  /** That of a sheet, which those that belong with it share. */
  public String family(Place place) {
    return holdsErrors(place) ? withoutErrors(place) : family(name(place));
  }

  private String withoutErrors(Place place) {
    return family(
        isJabbas(place, "se", "cpue")
            ? place.stem().substring(2)
            : ERRORS.matcher(words(name(place))).replaceAll(""));
  }

  /** JABBA names a stock's files catchNAME, cpueNAME and seNAME. */
  private boolean isJabbas(Place place, String own, String other) {
    String stem = place.stem();
    return stem.regionMatches(true, 0, own, 0, own.length())
        && stems.contains(
            place.folder() + other + stem.substring(own.length()).toLowerCase(Locale.ROOT));
  }

  /** Whether it is the catch of a set that has JABBA's other two files. */
  boolean isJabbasCatch(Place place) {
    return isJabbas(place, CATCH, "cpue") && isJabbas(place, CATCH, "se");
  }

  boolean isJabbasIndices(Place place) {
    return isJabbas(place, "cpue", "se");
  }

  /** SE is also a country and a point of the compass, so it takes more than the word to say so. */
  private boolean holdsErrors(Place place) {
    if (isJabbas(place, "se", "cpue")) {
      return true;
    }
    String words = words(name(place));
    if (!ERRORS.matcher(words).find() || holdings(words).contains(Holding.LANDINGS)) {
      return false;
    }
    String family = withoutErrors(place);
    return place.stem().matches("(se|cv)(\\p{Lu}.*)?|SE|CV")
        || beside(place)
            .anyMatch(
                it ->
                    holdings(words(name(it))).contains(Holding.INDEX)
                        && family(name(it)).equals(family));
  }

  private static List<Holding> holdings(String words) {
    return NAMES.keySet().stream()
        .filter(holding -> Objects.requireNonNull(NAMES.get(holding)).matcher(words).find())
        .sorted()
        .toList();
  }

  /** What the name of the sheet, else that of its file, says that it holds. */
  List<Holding> holdings(Place place) {
    if (holdsErrors(place)) {
      return List.of(Holding.CV);
    }
    List<Holding> byTab = holdings(words(place.tab()));
    return byTab.isEmpty() ? holdings(words(place.stem())) : byTab;
  }

  /** The name of a stock that has the sheet to itself. */
  String stock(Place place) {
    if (!UNNAMED_TAB.matcher(place.tab()).matches()) {
      return place.tab();
    }
    String name =
        isJabbas(place, CATCH, "cpue")
            ? place.stem().substring(CATCH.length()).replaceFirst("^[\\s_.-]+", "")
            : "";
    return name.isEmpty() ? place.stem() : name;
  }
}
