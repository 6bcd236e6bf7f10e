package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.AreaCodes;
import io.catchflow.processors.cells.DecimalMark;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** ICES's areas as its older tables write them, in Roman numerals. */
final class IcesAreas {
  private static final List<String> NUMERALS =
      List.of("I II III IV V VI VII VIII IX X XI XII XIII XIV".split(" ", -1));
  private static final Pattern ROMAN =
      Pattern.compile(
          "(?:(?i:sub-?area|div(?:ision|\\.)?) *)?([IVX]{1,4})[ .]*([a-k](?:[+-][a-k])*)?["
              + " .]*(\\d\\d?)?[ .]*([ab])?");
  private static final Pattern UNSPECIFIED =
      Pattern.compile("(?i) ?\\(?\\b(not specified|unspecified|not known|nk|ns)\\)?$");

  private IcesAreas() {}

  /**
   * {@code IV a} as 27.4.a, and {@code IV (not specified)} as 27.4_NK. Any other text stays as it
   * is.
   */
  static String code(String area) {
    if (DecimalMark.startsAsNumber(area)) {
      return AreaCodes.canonical(area);
    }
    String place = UNSPECIFIED.matcher(area).replaceFirst("");
    String unknown = place.equals(area) ? "" : "_NK";
    Matcher roman = ROMAN.matcher(place);
    if (place.equalsIgnoreCase("ICES Area")) {
      return "27" + unknown;
    } else if (!roman.matches() || !NUMERALS.contains(roman.group(1))) {
      return area;
    }
    return Stream.of(roman.group(2), roman.group(3), roman.group(4))
        .filter(Objects::nonNull)
        .map(level -> "." + level)
        .collect(Collectors.joining("", "27." + (NUMERALS.indexOf(roman.group(1)) + 1), unknown));
  }
}
