package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.Years.Year;
import io.catchflow.schemas.RejectionCause;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Eurostat's catches: the TSV, whose first column packs the keys, and the SDMX-CSV, a row a year.
 */
final class Eurostat implements Layout {
  private static final Pattern UNION = Pattern.compile("EU|(EU|EA)[\\d_].*|EEA.*|EFTA|TOTAL");
  private static final Set<String> NEVER_MEMBERS =
      Set.of("AL", "BA", "FO", "GL", "ME", "MK", "RS", "RU", "TR", "UA");
  private static final Set<String> EFTA = Set.of("CH", "IS", "LI", "NO");

  /** All fishery products and the ISSCAAP groups; and all areas, marine or inland. */
  private static final Pattern SPECIES_GROUP = Pattern.compile("F\\d\\d|TOTAL");

  private static final Map<String, String> LABELLED =
      Map.of(
          "fishingregions",
          "fishreg",
          "unitofmeasure",
          "unit",
          "geopoliticalentityreporting",
          "geo");

  private static final Set<String> ALL_AREAS = Set.of("0", "9", "10", "TOTAL");

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    Map<String, Function<List<String>, String>> keys = keys(header);
    boolean isLong = header.hasAll("timeperiod", "obsvalue");
    if (!keys.keySet().containsAll(Set.of("species", "fishreg", "geo"))
        || (!isLong && Years.count(header) == 0)) {
      return Optional.empty();
    }
    List<Year> years = Years.take(header, true);
    CatchRows rows =
        new CatchRows(
            keys,
            years,
            header.take("timeperiod"),
            header.take("obsvalue"),
            header.take("obsflag"),
            header.take("confstatus"),
            new HashMap<>(),
            new HashSet<>(),
            new HashSet<>());
    return Optional.of(
        new Reading(
            "Eurostat's catches",
            InputKinds.LANDINGS,
            Set.of(Reading.Trait.NESTS, Reading.Trait.MERGES),
            isLong ? List.of(rows.value()) : Years.figures(years),
            rows));
  }

  /** How to get each key from a row, whether it has a column or shares one. */
  private static Map<String, Function<List<String>, String>> keys(Header header) {
    Map<String, Function<List<String>, String>> keys = new HashMap<>();
    for (Column column : header.rest()) {
      List<String> names =
          List.of(header.heading(column).replaceFirst("(?s)\\\\.*", "").split(",", -1));
      for (int i = 0; i < names.size(); i++) {
        int at = i;
        String name = LABELLED.getOrDefault(Header.key(names.get(i)), Header.key(names.get(i)));
        if (Set.of("freq", "species", "fishreg", "unit", "geo").contains(name)
            && !keys.containsKey(name)) {
          header.take(column);
          keys.put(name, row -> code(column.of(row), at, names.size()));
        }
      }
    }
    return keys;
  }

  /**
   * Without the label that may follow it. Empty if the cell has not as many keys as its heading.
   */
  private static String code(String cell, int at, int count) {
    String[] codes = count == 1 ? new String[] {cell} : cell.split(",", -1);
    String code = codes.length == count ? codes[at] : "";
    return Row.trim(code.indexOf(':') < 0 ? code : code.substring(0, code.indexOf(':')));
  }

  /** Holds each species' reporters, to tell whether a union's members are there themselves. */
  private record CatchRows(
      Map<String, Function<List<String>, String>> keys,
      List<Year> years,
      Column period,
      Column value,
      Column flag,
      Column secrecy,
      Map<String, Set<String>> reporters,
      Set<String> regions,
      Set<List<String>> inMajorAreas)
      implements Reading.Rows {
    private String key(String name, List<String> row) {
      String cell = keys.getOrDefault(name, absent -> "").apply(row);
      return switch (name) {
        case "geo" -> EurostatLabels.geo(cell);
        case "fishreg" -> EurostatLabels.region(cell);
        default -> cell.replace('–', '-');
      };
    }

    private List<String> figureOf(List<String> row) {
      return List.of(key("species", row), key("geo", row), period.of(row));
    }

    /**
     * Labels do not show which subarea lies in which, so only a major area's figure, or a lone
     * area's, is safe.
     */
    private boolean isInDoubt(List<String> row, Statements out) throws BadInput {
      if (!EurostatLabels.isLabel(key("fishreg", row)) || regions.size() < 2) {
        return false;
      } else if (inMajorAreas.contains(figureOf(row))) {
        out.skip("part of a wider area's figure");
        return true;
      }
      throw new BadInput(
          RejectionCause.BAD_VALUE,
          "the label %s does not show which area lies in which; download the table with codes"
              .formatted(BadInput.quote(key("fishreg", row))));
    }

    @Override
    public void start(Statements out) throws BadInput {
      out.scan(
          row -> {
            reporters
                .computeIfAbsent(key("species", row), species -> new TreeSet<>())
                .add(key("geo", row));
            String region = key("fishreg", row);
            if (!ALL_AREAS.contains(region)) {
              regions.add(region);
            }
            if (region.matches("\\d\\d") && EurostatLabels.isLabel(key("species", row))) {
              inMajorAreas.add(figureOf(row));
            }
          });
    }

    @Override
    public void read(List<String> row, Statements out) throws BadInput {
      String species = key("species", row);
      String region = key("fishreg", row);
      String geo = key("geo", row);
      if (isGroup(species) || ALL_AREAS.contains(region) || isCountedElsewhere(geo, species)) {
        out.skip(Reasons.TOTAL);
        return;
      } else if (isInDoubt(row, out)) {
        return;
      }
      String area = region.toLowerCase(Locale.ROOT).replace('_', '.').replace(".nk", "_NK");
      Map<String, String> landing =
          new HashMap<>(
              Map.of(
                  "species",
                  EurostatLabels.species(species),
                  "area",
                  DecimalMark.startsAsNumber(region) ? area : region,
                  "reporter",
                  geo,
                  "unit",
                  key("unit", row)));
      if (period.exists()) {
        landing.put("year", period.of(row));
        String secret = code(secrecy.of(row), 0, 1).matches("(?i)c|confidential.*") ? "c" : "";
        Symbols.EUROSTAT.state(
            landing, value.of(row), EurostatLabels.flags(code(flag.of(row), 0, 1)) + secret, out);
      } else {
        Years.state(years, Symbols.EUROSTAT, landing, row, out);
      }
    }

    /** Among labels, only those of species end in a scientific name. */
    private boolean isGroup(String species) {
      return SPECIES_GROUP.matcher(species).matches()
          || (EurostatLabels.isLabel(species)
              && !species.contains(" - ")
              && (species.startsWith("Total")
                  || reporters.keySet().stream().anyMatch(other -> other.contains(" - "))));
    }

    /**
     * A union stands in for its members only if none is there. Of unions that overlap, the first
     * does.
     */
    private boolean isCountedElsewhere(String geo, String species) {
      return UNION.matcher(geo).matches()
          && reporters.getOrDefault(species, Set.of()).stream()
              .anyMatch(
                  other ->
                      UNION.matcher(other).matches()
                          ? other.compareTo(geo) < 0 && overlap(geo, other)
                          : mayHold(geo, other));
    }

    private static boolean overlap(String union, String other) {
      return (mayHold(union, "NO") && mayHold(other, "NO"))
          || (mayHold(union, "FR") && mayHold(other, "FR"));
    }

    private static boolean mayHold(String union, String country) {
      if (union.equals("TOTAL")) {
        return true;
      } else if (EFTA.contains(country)) {
        return union.equals("EFTA") || union.startsWith("EEA");
      }
      return !union.equals("EFTA")
          && !NEVER_MEMBERS.contains(country)
          && !(country.equals("UK") && union.equals("EU27_2020"));
    }
  }
}
