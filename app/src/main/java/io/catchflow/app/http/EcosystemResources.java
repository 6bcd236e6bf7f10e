package io.catchflow.app.http;

import io.catchflow.app.export.RecordJson;
import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.processors.cleaning.Cells;
import io.catchflow.routes.results.EcosystemTable;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.EcosystemStatus;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The resources under {@code /api/ecosystems}. */
final class EcosystemResources {
  private static final Set<String> NOT_IN_LIST = Set.of("recipe");

  /** A filter, the values that it takes, and a record's value for it. */
  private record Filter(
      String name, String pattern, Function<EcosystemStatus, @Nullable Object> field) {}

  private static final List<Filter> FILTERS =
      List.of(
          new Filter("area", ".+", EcosystemStatus::getArea),
          new Filter("year", "\\d{4}", EcosystemStatus::getYear),
          new Filter("ecotype", "\\P{Lu}+", EcosystemStatus::getEcotype),
          new Filter("scope", "area|ecotype|world", EcosystemStatus::getScope),
          new Filter("division", "fao|lme|other", EcosystemStatus::getDivision));

  private EcosystemResources() {}

  /**
   * The years that pass every filter of the query, which is still percent-encoded.
   *
   * @param area empty for all areas and roll-ups
   */
  static Response answer(@Nullable EcosystemTable table, String area, @Nullable String rawQuery) {
    if (table == null) {
      return Response.error(503, "starting");
    }
    List<EcosystemStatus> chosen = new ArrayList<>(table.all());
    if (!area.isEmpty()) {
      chosen.removeIf(
          year -> year.getScope() != EcosystemScope.AREA || !year.getArea().equals(area));
      if (chosen.isEmpty()) {
        return Response.error(404, "no ecosystem has the id " + BadInput.quote(area));
      }
    }
    for (String part :
        rawQuery == null || rawQuery.isEmpty() ? new String[0] : rawQuery.split("&", -1)) {
      String value =
          URLDecoder.decode(part.substring(part.indexOf('=') + 1), StandardCharsets.UTF_8);
      Optional<Filter> filter =
          FILTERS.stream()
              .filter(f -> part.startsWith(f.name() + "=") && value.matches(f.pattern()))
              .findAny();
      if (filter.isEmpty()) {
        return Response.error(
            400,
            BadInput.quote(part)
                + " is no filter; use area=ID, year=YYYY, ecotype=NAME in lower case,"
                + " scope=area|ecotype|world or division=fao|lme|other");
      }
      chosen.removeIf(year -> !value.equals(Cells.text(filter.get().field().apply(year))));
    }
    Set<String> without = area.isEmpty() ? NOT_IN_LIST : Set.of();
    return Response.json(
        200, chosen.stream().map(year -> RecordJson.fields(year, without)).toList());
  }
}
