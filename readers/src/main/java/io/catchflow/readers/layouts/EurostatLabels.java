package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.readers.headings.CountryNames;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Eurostat's codes, for a download that has its labels in their place. A code stays as it is. */
final class EurostatLabels {
  private static final Map<String, String> FLAGS =
      Map.of(
          "estimated",
          "e",
          "provisional",
          "p",
          "confidential",
          "c",
          "forecast",
          "f",
          "imputed",
          "i",
          "notsignificant",
          "n",
          "breakintimeseries",
          "b",
          "definitiondiffers",
          "d",
          "lowreliability",
          "u",
          "missingvalue",
          "m");
  private static final Map<String, String> OWN_COUNTRY_CODES = Map.of("GR", "EL", "GB", "UK");

  private EurostatLabels() {}

  static boolean isLabel(String key) {
    return key.chars().anyMatch(Character::isLowerCase) && !DecimalMark.startsAsNumber(key);
  }

  static String geo(String geo) {
    if (!isLabel(geo)) {
      return geo;
    }
    String key = Header.key(geo);
    String digits = key.replaceAll("\\D", "");
    if (key.startsWith("europeanunion")) {
      return digits.equals("272020") ? "EU27_2020" : "EU" + digits;
    } else if (key.startsWith("euroarea") || key.startsWith("europeaneconomicarea")) {
      return (key.startsWith("euroarea") ? "EA_" : "EEA") + digits;
    } else if (key.startsWith("europeanfreetrade") || key.startsWith("total")) {
      return key.startsWith("total") ? "TOTAL" : "EFTA";
    }
    return CountryNames.code(geo)
        .map(code -> OWN_COUNTRY_CODES.getOrDefault(code, code))
        .orElse(geo);
  }

  /** The label of a species ends in its scientific name, and that of a group has none. */
  static String species(String species) {
    int dash = species.lastIndexOf(" - ");
    return dash < 0 ? species : species.substring(dash + " - ".length());
  }

  /** The code of a major area. The label of a subarea stays as it is. */
  static String region(String region) {
    return !isLabel(region)
        ? region
        : Header.key(region).startsWith("total") ? "TOTAL" : AreaNames.fao(region);
  }

  static String flags(String flags) {
    return flags.length() < "imputed".length()
        ? flags
        : Stream.of(flags.replaceAll("\\([^()]*\\)", "").split("[,;]", -1))
            .map(words -> FLAGS.getOrDefault(Header.key(words), "?"))
            .collect(Collectors.joining());
  }
}
