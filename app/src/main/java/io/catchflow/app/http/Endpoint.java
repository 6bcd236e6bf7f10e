package io.catchflow.app.http;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * One path: how it is answered, and all that OpenAPI says of it.
 *
 * @param path may end in {@code {id}}, which takes the rest, slashes and all
 * @param schema of the body, as {@link JsonSchemas} gives it
 */
record Endpoint(
    String path,
    String summary,
    List<Parameter> parameters,
    String mediaType,
    Map<String, ?> schema,
    Function<Request, Response> answer) {

  private static final String ID = "{id}";

  /** A path without parameters whose answer is text. */
  static Endpoint text(String path, String summary, String mediaType, Response.Body body) {
    return new Endpoint(
        path,
        summary,
        List.of(),
        mediaType,
        Map.of("type", "string"),
        request -> Response.of(mediaType, body));
  }

  boolean takesId() {
    return path.endsWith(ID);
  }

  /** If the decoded path is this endpoint's, the id in it, which is empty where it takes none. */
  Optional<String> match(String asked) {
    if (!takesId()) {
      return asked.equals(path) || asked.equals(path + "/") ? Optional.of("") : Optional.empty();
    }
    String start = path.substring(0, path.length() - ID.length());
    return asked.startsWith(start) && asked.length() > start.length()
        ? Optional.of(asked.substring(start.length()))
        : Optional.empty();
  }
}
