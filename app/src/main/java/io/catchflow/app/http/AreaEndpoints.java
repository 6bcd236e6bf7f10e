package io.catchflow.app.http;

import io.catchflow.app.export.RecordJson;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.routes.results.EcosystemTable;
import io.catchflow.routes.results.Results;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.Division;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.EcosystemStatus;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The paths about areas and their ecosystems. */
final class AreaEndpoints {
  private static final Set<String> NOT_IN_LIST = Set.of("recipe");
  private static final Parameter AREA = Parameter.text("area", "The area's id.");
  private static final String LATEST = "latest";

  private final Supplier<Results> results;
  private final JsonSchemas schemas;

  AreaEndpoints(Supplier<Results> results, JsonSchemas schemas) {
    this.results = results;
    this.schemas = schemas;
  }

  List<Endpoint> all() {
    return List.of(
        new Listing<>(request -> results.get().areas())
            .whereEqual(AREA, AreaSummary::getArea)
            .at(
                "/api/areas",
                "Each area's shares of the classes, by year.",
                schemas.of(AreaSummary.SCHEMA$),
                (request, area) -> area),
        ListEndpoints.indicators(results, schemas),
        ecosystems(request -> results.get().ecosystems().all())
            .at(
                "/api/ecosystems",
                "The ecosystems' years: areas, then roll-ups.",
                schemas.part("EcosystemYear", EcosystemStatus.SCHEMA$, NOT_IN_LIST, Map.of()),
                (request, year) -> RecordJson.fields(year, NOT_IN_LIST)),
        ecosystems(request -> yearsOf(request.id()))
            .at(
                "/api/ecosystems/{id}",
                "One area's years, with their recipe.",
                schemas.of(EcosystemStatus.SCHEMA$),
                (request, year) -> year));
  }

  private List<EcosystemStatus> yearsOf(String area) {
    List<EcosystemStatus> years =
        results.get().ecosystems().all().stream()
            .filter(year -> year.getScope() == EcosystemScope.AREA && year.getArea().equals(area))
            .toList();
    if (years.isEmpty()) {
      throw new Refusal(404, "no ecosystem has the id " + BadInput.quote(area));
    }
    return years;
  }

  private static Listing<EcosystemStatus> ecosystems(
      Function<Request, List<EcosystemStatus>> years) {
    return new Listing<>(
            request ->
                LATEST.equals(request.query().get("year"))
                    ? EcosystemTable.latest(years.apply(request))
                    : years.apply(request))
        .whereEqual(AREA, EcosystemStatus::getArea)
        .where(
            Parameter.matching(
                "year",
                "A year, or latest: each one's newest, with settled and complete years preferred.",
                "\\d{4}|" + LATEST,
                "a year or " + LATEST),
            (it, year) -> year.equals(LATEST) || it.getYear() == Integer.parseInt(year))
        .whereEqual(
            Parameter.matching("ecotype", "The ecotype.", "\\P{Lu}+", "in lower case"),
            EcosystemStatus::getEcotype)
        .whereEqual(
            Parameter.oneOf("scope", "What a record covers.", List.of("area", "ecotype", "world")),
            EcosystemStatus::getScope)
        .whereEqual(
            Parameter.oneOf("division", "The division of its areas.", Division.values()),
            EcosystemStatus::getDivision);
  }
}
