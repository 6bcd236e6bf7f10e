package io.catchflow.app.http;

import io.catchflow.app.export.RecordJson;
import io.catchflow.app.pages.Briefs;
import io.catchflow.processors.areas.AreaMembers;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.routes.results.Results;
import io.catchflow.schemas.Advice;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.NoAdviceReason;
import io.catchflow.schemas.NoEstimateReason;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StatusRevision;
import io.catchflow.schemas.StockStatus;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The paths about stocks. */
final class StockEndpoints {
  private static final Set<String> NOT_IN_HEADLINE =
      Set.of("landings", "series", "estimates", "projections", "provenance");
  private static final Pattern SPACES = Pattern.compile("(?U)\\s+");
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Parameter STOCK = Parameter.text("stock", "Only the stock with this id.");
  private static final Parameter STATUS =
      Parameter.oneOf("status", "The class.", StatusClass.values());

  private final Supplier<Results> results;
  private final JsonSchemas schemas;

  StockEndpoints(Supplier<Results> results, JsonSchemas schemas) {
    this.results = results;
    this.schemas = schemas;
  }

  List<Endpoint> all() {
    return List.of(list(), one(), advice(), revisions());
  }

  private Endpoint list() {
    return new Listing<>(request -> results.get().stocks().headlines())
        .whereEqual(STOCK, StockStatus::getStock)
        .where(
            Parameter.text(
                "q",
                "Words that are all in the id, name or species, whatever the case or accents."),
            StockEndpoints::mentions)
        .whereEqual(Parameter.text("area", "The area's id, or unspecified."), AreaMembers::areaOf)
        .whereEqual(STATUS, StockStatus::getStatus)
        .whereEqual(
            Parameter.oneOf("evidence", "What the headline rests on.", Evidence.values()),
            StockStatus::getEvidence)
        .whereEqual(
            Parameter.oneOf("reason", "Why there is no headline.", NoEstimateReason.values()),
            StockStatus::getReason)
        .where(
            Parameter.text("flag", "The code of a flag."),
            (stock, code) -> stock.getFlags().stream().anyMatch(it -> it.getCode().equals(code)))
        .reading(
            Parameter.oneOf(
                "view",
                "How much of each record to give. Default: headline.",
                List.of("brief", "headline", "whole")))
        .sortable("stock", StockStatus::getStock)
        .sortable("area", StockStatus::getArea)
        .sortable("year", StockStatus::getYear)
        .sortable("tonnes", Briefs::tonnes)
        .<Double>sortable("bbmsy", it -> it.getBbmsy() == null ? null : it.getBbmsy().getQ50())
        .<Double>sortable(
            "overfished",
            it -> it.getProbabilities() == null ? null : it.getProbabilities().getOverfished())
        .at("/api/stocks", "The stocks, by id.", views(), this::view);
  }

  private Map<String, ?> views() {
    Map<String, ?> tonnes =
        Map.of("type", List.of("number", "null"), "description", "The last catch that was fitted.");
    Map<String, ?> codes = Map.of("type", "array", "items", Map.of("type", "string"));
    return Map.of(
        "anyOf",
        List.of(
            schemas.part("StockHeadline", StockStatus.SCHEMA$, NOT_IN_HEADLINE, Map.of()),
            schemas.part(
                "StockBrief",
                StockStatus.SCHEMA$,
                Briefs.NOT_IN_BRIEF,
                Map.of("tonnes", tonnes, "flagCodes", codes)),
            schemas.of(StockStatus.SCHEMA$)));
  }

  private Object view(Request request, StockStatus headline) {
    return switch (request.query().getOrDefault("view", "headline")) {
      case "brief" -> Briefs.stock(headline);
      case "whole" -> whole(headline.getStock());
      default -> RecordJson.fields(headline, NOT_IN_HEADLINE);
    };
  }

  /** As the search of the pages. */
  private static boolean mentions(StockStatus stock, String text) {
    String names =
        searchable(
            Stream.of(stock.getStock(), stock.getName(), stock.getSpecies())
                .filter(Objects::nonNull)
                .collect(Collectors.joining("\n")));
    return SPACES.splitAsStream(searchable(text)).allMatch(names::contains);
  }

  private static String searchable(String text) {
    String apart = Normalizer.normalize(text, Normalizer.Form.NFD);
    return ACCENTS.matcher(apart).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private Endpoint one() {
    return new Endpoint(
        "/api/stocks/{id}",
        "One stock, with its landings, series, estimates and provenance.",
        List.of(),
        Response.JSON,
        schemas.of(StockStatus.SCHEMA$),
        request -> Response.json(200, whole(request.id())));
  }

  private StockStatus whole(String id) {
    return results
        .get()
        .stocks()
        .get(id)
        .orElseThrow(() -> new Refusal(404, "no stock has the id " + BadInput.quote(id)));
  }

  private Endpoint advice() {
    return new Listing<>(
            request ->
                results.get().stocks().headlines().stream()
                    .map(StockStatus::getAdvice)
                    .filter(Objects::nonNull)
                    .toList())
        .whereEqual(STOCK, Advice::getStock)
        .whereEqual(
            Parameter.oneOf("reason", "Why there is no advice.", NoAdviceReason.values()),
            Advice::getReason)
        .sortable("stock", Advice::getStock)
        .sortable("tonnes", Advice::getTonnes)
        .at(
            "/api/advice",
            "Each stock's catch advice, or the reason for none.",
            schemas.of(Advice.SCHEMA$),
            (request, advice) -> advice);
  }

  private Endpoint revisions() {
    return new Listing<>(this::revisionsAsked)
        .reading(STOCK)
        .whereEqual(STATUS, StatusRevision::getStatus)
        .where(
            Parameter.oneOf("cause", "One of the causes.", ChangeCause.values()),
            (it, cause) -> it.getCauses().stream().map(Cells::text).anyMatch(cause::equals))
        .at(
            "/api/revisions",
            "A stock's last 30 revisions, or the last 1,000 of any stock, newest first.",
            schemas.of(StatusRevision.SCHEMA$),
            (request, revision) -> revision);
  }

  private List<StatusRevision> revisionsAsked(Request request) {
    String stock = request.query().get(STOCK.name());
    return stock == null ? results.get().histories().newest() : results.get().histories().of(stock);
  }
}
