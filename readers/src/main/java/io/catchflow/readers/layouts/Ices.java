package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.AreaCodes;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.Years.Year;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * ICES's official nominal catches: a row for each species, area and country, and areas that nest.
 */
final class Ices implements Layout {
  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    if (!header.hasAll("species", "country")
        || !header.hasAny("area", "division")
        || header.hasAny(KeyColumns.STOCK)
        || Years.count(header) == 0) {
      return Optional.empty();
    }
    Column species = header.take("species");
    Column area = header.take("area", "division");
    Column country = header.take("country");
    UnitColumns units = new UnitColumns(header, true);
    boolean isIces =
        header.hasAll("division")
            || header.mostly(header.take("unit"), "TLW"::equalsIgnoreCase)
            || header.mostly(area, code -> AreaCodes.within(code, "27"));
    if (!isIces || header.hasAny("type", "revisedat")) {
      return Optional.empty();
    }
    List<Year> years = Years.take(header, Years.areFlagged(header));
    header.requireHeadings(Years.figures(years));
    String otherwise = units.exist(true) ? "" : header.hints().unit(years.get(0).unit());
    Reading.Rows rows =
        (row, out) -> {
          Map<String, String> keys =
              Map.of(
                  "species",
                  species.of(row),
                  "area",
                  IcesAreas.code(area.of(row)),
                  "reporter",
                  country.of(row),
                  "unit",
                  units.of(row, true, otherwise));
          Years.state(years, Symbols.ICES, keys, row, out);
        };
    return Optional.of(
        new Reading(
            "ICES's nominal catches",
            InputKinds.LANDINGS,
            Set.of(Reading.Trait.NESTS, Reading.Trait.MERGES),
            Years.figures(years),
            rows));
  }
}
