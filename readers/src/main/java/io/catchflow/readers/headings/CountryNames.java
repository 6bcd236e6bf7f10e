package io.catchflow.readers.headings;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Countries by their names. Their three-letter codes are not known, since COD and ALB are species
 * too.
 */
public final class CountryNames {
  private static final Pattern AFTERTHOUGHT = Pattern.compile("(?s)([(,*]| - ).*");
  private static final Map<String, String> CODES = new HashMap<>();

  static {
    for (Locale language : List.of(Locale.ENGLISH, Locale.FRENCH, new Locale("es"))) {
      for (String code : Locale.getISOCountries()) {
        CODES.putIfAbsent(key(new Locale("", code).getDisplayCountry(language)), code);
      }
    }
    String others =
        "GB uk scotland england wales englandandwales northernireland; US usa"
            + " unitedstatesofamerica; RU ussr russianfederation; KR korea korearep"
            + " republicofkorea; FO faroes faeroeislands; TR turkey turkiye; TW chinesetaipei; VN"
            + " vietnam; EU eu europeanunion";
    for (String entry : others.split("; ", -1)) {
      List<String> words = List.of(entry.split(" ", -1));
      words.stream().skip(1).forEach(name -> CODES.put(name, words.get(0)));
    }
  }

  private CountryNames() {}

  private static String key(String name) {
    return Words.key(AFTERTHOUGHT.matcher(name).replaceFirst(""));
  }

  /** The ISO 3166 two-letter code. */
  public static Optional<String> code(String name) {
    return Optional.ofNullable(CODES.get(key(name)));
  }
}
