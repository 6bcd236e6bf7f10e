package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * NOAA's landings from FOSS. They name no fishing area, so a species is a stock, summed over
 * states.
 */
final class Noaa implements Layout {
  /** Rows without a name pool what is withheld from the species' own rows. */
  private static final String UNNAMED = "Unnamed species nei";

  private static final String AREA = "US";
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,]\\d{3})+");

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    boolean named =
        header.hasAny("nmfsname", "afsname") || header.hasAll("scientificname", "confidentiality");
    if (!named || !header.hasAll("year") || !header.hasAny("pounds", "metrictons")) {
      return Optional.empty();
    }
    Column year = header.take("year");
    Column name = header.take("nmfsname", "afsname");
    Column scientific = header.take("scientificname");
    Column pounds = header.take("pounds");
    Column tons = header.take("metrictons");
    Column secrecy = header.take("confidentiality");
    Column serial = header.take("tsn");
    Map<String, Set<String>> known = scientificNames(header, scientific, serial, name);
    Reading.Rows rows =
        (row, out) -> {
          String species =
              !Row.isNoValue(scientific.of(row))
                  ? scientific.of(row)
                  : Stream.of(serial, name)
                      .map(column -> known.getOrDefault(column.index() + column.of(row), Set.of()))
                      .filter(names -> names.size() == 1)
                      .flatMap(Set::stream)
                      .findFirst()
                      .orElse(name.of(row));
          // The metric tons are rounded to whole ones, so the pounds say more.
          boolean inPounds = !Row.isNoValue(pounds.of(row));
          String figure =
              inPounds
                  ? whole(pounds.of(row), ".,")
                  : whole(tons.of(row), out.mark() == DecimalMark.COMMA ? "." : ",");
          boolean secret = secrecy.of(row).equalsIgnoreCase("confidential");
          Map<String, String> landing = new HashMap<>();
          landing.put("area", AREA);
          landing.put("species", Row.isNoValue(species) ? UNNAMED : species);
          landing.put("year", year.of(row));
          landing.put("unit", inPounds ? "lb" : "t");
          landing.put(
              "tonnes",
              secret && (Row.isNoValue(figure) || figure.equals("0")) ? "confidential" : figure);
          out.add(InputKinds.LANDINGS, landing);
          out.mention(Map.of("species", scientific.of(row), "name", name.of(row)));
        };
    return Optional.of(
        new Reading(
            "NOAA's landings",
            InputKinds.LANDINGS,
            Set.of(Reading.Trait.SUMS),
            List.of(pounds, tons),
            rows));
  }

  /**
   * Recreational rows have no scientific name, but the serial number and the name of rows that do.
   */
  private static Map<String, Set<String>> scientificNames(
      Header header, Column scientific, Column... keys) throws BadInput {
    Map<String, Set<String>> names = new HashMap<>();
    header.scan(
        row -> {
          for (Column key : keys) {
            if (!Row.isNoValue(scientific.of(row))
                && !Row.isNoValue(key.of(row))
                && !key.of(row).equals("0")) {
              names
                  .computeIfAbsent(key.index() + key.of(row), none -> new HashSet<>())
                  .add(scientific.of(row));
            }
          }
        });
    return names;
  }

  /** NOAA's amounts are whole, so one of these marks before three digits parts thousands. */
  private static String whole(String amount, String marks) {
    return GROUPED.matcher(amount).matches() ? amount.replaceAll("[" + marks + "]", "") : amount;
  }
}
