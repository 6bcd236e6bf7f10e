package io.catchflow.processors.series;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** ISO 3166 countries, by either code or by the English name. */
final class Countries {
  private static final Map<String, String> CODES = codes();

  private Countries() {}

  /** The alpha-3 code of the country that the text names, in any letter case. */
  static @Nullable String code(@Nullable String text) {
    return text == null ? null : CODES.get(text.toUpperCase(Locale.ROOT));
  }

  private static Map<String, String> codes() {
    Map<String, String> codes = new HashMap<>();
    for (String region : Locale.getISOCountries()) {
      Locale country = new Locale.Builder().setRegion(region).build();
      String code = country.getISO3Country();
      Stream.of(code, region, country.getDisplayCountry(Locale.ENGLISH))
          .forEach(name -> codes.put(name.toUpperCase(Locale.ROOT), code));
    }
    return codes;
  }
}
