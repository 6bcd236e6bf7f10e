package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Band;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The way from a stated unit to a band's own: value x factor + offset. */
record Unit(double factor, double offset) {
  private static final double CARBON_MG_PER_MOL = 12_011;
  private static final double SECONDS_A_DAY = 86_400;
  private static final double MOL_PHOTONS_PER_JOULE = 4.57e-6;
  private static final Pattern FLUX =
      Pattern.compile("(.+?)(?:c|carbon|photons?|quanta)?m-2(s|sec|d|day|y|yr|year)-1");

  private static final Map<String, Double> CARBON =
      Map.of(
          "mg|milligrams?",
          1.0,
          "g|grams?",
          1e3,
          "kg",
          1e6,
          "mol|moles?",
          CARBON_MG_PER_MOL,
          "mmol",
          CARBON_MG_PER_MOL / 1e3);
  private static final Map<String, Double> PHOTONS =
      Map.of("e|einsteins?|mol|moles?", 1.0, "(u|micro)(e|einsteins?|mol|moles?)", 1e-6);
  private static final Map<String, Double> CONCENTRATIONS =
      Map.of("(mg|milligrams?)(chl-?a?)?m-3|(ug|micrograms?)(l|liter|litre)-1", 1.0, "kgm-3", 1e6);
  private static final Map<String, Double> SHARES = Map.of("|1|fraction", 1.0, "%|percent", 0.01);
  private static final Map<String, Double> LENGTHS = Map.of("m|meters?|metres?", 1.0, "km", 1e3);

  /** Empty if the text is no unit of the band. */
  static Optional<Unit> of(Band band, String text) {
    String unit = simplify(text);
    return switch (band) {
      case NPP -> flux(CARBON, unit);
      case CHLOROPHYLL -> scaled(CONCENTRATIONS, unit, 1);
      case SST -> temperature(unit.replaceFirst("^(degrees?|deg|°)", ""));
      case PAR ->
          unit.equals("wm-2")
              ? Optional.of(new Unit(MOL_PHOTONS_PER_JOULE * SECONDS_A_DAY, 0))
              : flux(PHOTONS, unit);
      case MICRO_SHARE -> scaled(SHARES, unit, 1);
      case ELEVATION -> scaled(LENGTHS, unit, 1);
    };
  }

  /** Writes "mg C / m^2 / day" as "mgcm-2day-1". */
  private static String simplify(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replace('μ', 'u')
        .replace('−', '-')
        .replace(" per ", "/")
        .replaceAll("[\\s^*._{}]", "")
        .replaceAll("/([a-z]+)(\\d)", "$1-$2")
        .replaceAll("/([a-z]+)", "$1-1");
  }

  private static Optional<Unit> flux(Map<String, Double> amounts, String unit) {
    Matcher flux = FLUX.matcher(unit);
    if (!flux.matches()) {
      return Optional.empty();
    }
    double perDay =
        switch (flux.group(2).charAt(0)) {
          case 's' -> SECONDS_A_DAY;
          case 'y' -> 1 / 365.25;
          default -> 1;
        };
    return scaled(amounts, flux.group(1), perDay);
  }

  private static Optional<Unit> scaled(Map<String, Double> known, String unit, double times) {
    return known.entrySet().stream()
        .filter(entry -> unit.matches(entry.getKey()))
        .map(entry -> new Unit(entry.getValue() * times, 0))
        .findAny();
  }

  private static Optional<Unit> temperature(String scale) {
    return switch (scale) {
      case "c", "celsius", "centigrade" -> Optional.of(new Unit(1, 0));
      case "k", "kelvin", "kelvins" -> Optional.of(new Unit(1, -273.15));
      case "f", "fahrenheit" -> Optional.of(new Unit(5.0 / 9, -32 * 5.0 / 9));
      default -> Optional.empty();
    };
  }
}
