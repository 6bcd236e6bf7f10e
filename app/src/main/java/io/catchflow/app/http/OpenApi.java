package io.catchflow.app.http;

import io.catchflow.processors.assessment.Headline;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The OpenAPI 3.1 description, made from the endpoints themselves so that it cannot drift. */
final class OpenApi {
  private static final Map<String, ?> TEXT = Map.of("type", "string");
  private static final Map<String, ?> ERROR =
      Map.of("type", "object", "properties", Map.of("error", TEXT), "required", List.of("error"));
  private static final Map<String, ?> PAGING_HEADERS =
      Map.of(
          "X-Total-Count",
          Map.of("description", "How many pass the filters.", "schema", Map.of("type", "integer")),
          "Link",
          Map.of("description", "The next page, if there is one.", "schema", TEXT));

  private OpenApi() {}

  static Map<String, Object> of(List<Endpoint> endpoints, JsonSchemas schemas) {
    Map<String, Object> paths = new LinkedHashMap<>();
    endpoints.forEach(it -> paths.put(it.path(), Map.of("get", operation(it))));
    String version = OpenApi.class.getPackage().getImplementationVersion();
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("openapi", "3.1.0");
    document.put(
        "info",
        Map.of(
            "title",
            "Catchflow",
            "version",
            Objects.requireNonNullElse(version, "unpackaged"),
            "description",
            "Read-only; input goes through Kafka. " + Headline.SCREENING_NOTE));
    document.put("security", List.of(Map.of(), Map.of("token", List.of())));
    document.put("paths", paths);
    document.put(
        "components",
        Map.of(
            "schemas",
            schemas.named(),
            "securitySchemes",
            Map.of("token", Map.of("type", "http", "scheme", "bearer"))));
    return document;
  }

  private static Map<String, Object> operation(Endpoint endpoint) {
    List<Object> parameters = new ArrayList<>();
    if (endpoint.takesId()) {
      parameters.add(Map.of("name", "id", "in", "path", "required", true, "schema", TEXT));
    }
    for (Parameter it : endpoint.parameters()) {
      parameters.add(
          Map.of(
              "name", it.name(),
              "in", "query",
              "description", it.description(),
              "schema", it.schema()));
    }
    Map<String, Object> success = answer("The answer.", endpoint.mediaType(), endpoint.schema());
    if (endpoint.parameters().contains(Listing.LIMIT)) {
      success.put("headers", PAGING_HEADERS);
      success.put(
          "content",
          new TreeMap<>(
              Map.of(
                  endpoint.mediaType(),
                  Map.of("schema", endpoint.schema()),
                  ListCsv.MEDIA_TYPE,
                  Map.of("schema", TEXT))));
    }
    String failures =
        "400, a wrong query; 401, no token; 403, a foreign host name; 404, no such id;"
            + " 503, not ready, or too many streams.";
    Map<String, Object> operation = new LinkedHashMap<>();
    operation.put("summary", endpoint.summary());
    operation.put("parameters", parameters);
    Map<String, ?> failure = endpoint.path().equals(ApiServer.HEALTH) ? endpoint.schema() : ERROR;
    operation.put(
        "responses",
        new TreeMap<>(Map.of("200", success, "default", answer(failures, Response.JSON, failure))));
    return operation;
  }

  private static Map<String, Object> answer(String text, String mediaType, Map<String, ?> schema) {
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("description", text);
    answer.put("content", Map.of(mediaType, Map.of("schema", schema)));
    return answer;
  }
}
