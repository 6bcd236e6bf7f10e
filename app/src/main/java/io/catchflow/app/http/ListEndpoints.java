package io.catchflow.app.http;

import io.catchflow.routes.results.Results;
import io.catchflow.schemas.Indicator;
import java.util.List;
import java.util.function.Supplier;

/** The path about reference lists. */
final class ListEndpoints {
  private ListEndpoints() {}

  static Endpoint indicators(Supplier<Results> results, JsonSchemas schemas) {
    return new Listing<>(request -> results.get().indicators().all())
        .whereEqual(Parameter.text("list", "The list's id."), Indicator::getList)
        .whereEqual(
            Parameter.matching("group", "The group, or empty for whole lists.", ".*", "some text"),
            Indicator::getGroup)
        .whereEqual(Parameter.matching("year", "The year.", "\\d{4}", "a year"), Indicator::getYear)
        .whereEqual(
            Parameter.oneOf(
                "basis", "What a stock is known by.", List.of("of_record", "estimated")),
            Indicator::getBasis)
        .at(
            "/api/indicators",
            "SDG 14.4.1 and the counts by class, for each list, group, year and basis.",
            schemas.of(Indicator.SCHEMA$),
            (request, row) -> row);
  }
}
