package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * FAO's bulk table of capture or global production, under its present headings or its older ones.
 */
final class FaoCapture implements Layout {
  private static final int UN_CODE_DIGITS = 3;

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    if (!(header.hasAll("speciesalpha3code", "areacode", "value")
            && header.hasAny("period", "year"))
        && !header.hasAll("species", "fishingarea", "year", "quantity", "symbol")) {
      return Optional.empty();
    }
    Column country = header.take("countryuncode", "country", "countryname", "countrynameen");
    Column species = header.take("speciesalpha3code", "species");
    Column area = header.take("areacode", "fishingarea");
    Column unit = header.take("measure", "unit");
    Column year = header.take("period", "year");
    Column value = header.take("value", "quantity");
    Column status = header.take("status", "symbol");
    Column source = header.take("productionsourcedetcode", "productionsourcecode");
    boolean farmed = header.hasAny("environmentalpha2code", "environment");
    Reading.Rows rows =
        (row, out) -> {
          if (farmed || isFarmed(source.of(row))) {
            out.skip(Reasons.FARMED);
            return;
          }
          Map<String, String> landing = new HashMap<>();
          landing.put("species", species.of(row));
          landing.put("area", AreaNames.fao(area.of(row)));
          landing.put("reporter", padded(country.of(row)));
          landing.put("unit", unit.of(row));
          landing.put("year", year.of(row));
          Symbols.FAO.state(landing, value.of(row), status.of(row), out);
        };
    return Optional.of(
        new Reading("FAO's capture table", InputKinds.LANDINGS, Set.of(), List.of(value), rows));
  }

  static boolean isFarmed(String productionSource) {
    return !productionSource.isEmpty()
        && !Header.key(productionSource)
            .matches("(captur|pechesdecaptur|produc(t|c)ion(d[eu])?(la)?(pechedec|c)aptur).*");
  }

  /** A spreadsheet takes the zeros off 024, which would then be another reporter. */
  private static String padded(String country) {
    String code = country.endsWith(".0") ? country.substring(0, country.length() - 2) : country;
    return code.length() < UN_CODE_DIGITS && DecimalMark.startsAsNumber(code)
        ? "0".repeat(UN_CODE_DIGITS - code.length()) + code
        : code;
  }
}
