package io.catchflow.readers.layouts;

import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A download from the Sea Around Us, summed over sector, gear, reporting status and end use. */
final class SeaAroundUs implements Layout {
  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    if (!header.hasAll("year", "scientificname", "tonnes")
        || !header.hasAny("fishingentity", "fishingsector", "reportingstatus", "areatype")
        || header.hasAny("stock", "species")) {
      return Optional.empty();
    }
    Column year = header.take("year");
    Column species = header.take("scientificname");
    Column name = header.take("commonname");
    Column group = header.take("functionalgroup");
    Column area = header.take("areaname");
    Column areaType = header.take("areatype");
    Column entity = header.take("fishingentity");
    Column type = header.take("catchtype");
    Column tonnes = header.take("tonnes");
    Reading.Rows rows =
        (row, out) -> {
          Map<String, String> landing = new HashMap<>();
          landing.put("stock", area.exists() ? "" : species.of(row));
          landing.put("species", species.of(row));
          landing.put("area", area(area.of(row), areaType.of(row)));
          landing.put("reporter", entity.of(row));
          landing.put("type", type.of(row));
          landing.put("year", year.of(row));
          landing.put("tonnes", tonnes.of(row));
          out.add(InputKinds.LANDINGS, landing);
          out.mention(
              Map.of(
                  "species",
                  species.of(row),
                  "name",
                  name.of(row),
                  "functional_group",
                  group.of(row)));
        };
    return Optional.of(
        new Reading(
            "a download from the Sea Around Us",
            InputKinds.LANDINGS,
            Set.of(Reading.Trait.SUMS),
            List.of(tonnes),
            rows));
  }

  private static String area(String name, String type) {
    return switch (type.toLowerCase(Locale.ROOT)) {
      case "lme" -> AreaNames.lme(name);
      case "fao" -> AreaNames.fao(name);
      default -> name;
    };
  }
}
