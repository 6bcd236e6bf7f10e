package io.catchflow.app.http;

import io.catchflow.processors.cells.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A key of a query.
 *
 * @param expected what a value must be, in words
 * @param schema the same for OpenAPI
 */
record Parameter(
    String name, String description, String pattern, String expected, Map<String, ?> schema) {

  static Parameter text(String name, String description) {
    return matching(name, description, ".+", "some text");
  }

  static Parameter matching(String name, String description, String pattern, String expected) {
    Map<String, ?> schema = Map.of("type", "string", "pattern", "^(" + pattern + ")$");
    return new Parameter(name, description, pattern, expected, schema);
  }

  static Parameter count(String name, String description, boolean mayBeZero) {
    return new Parameter(
        name,
        description,
        mayBeZero ? "\\d{1,9}" : "[1-9]\\d{0,8}",
        "a whole number from " + (mayBeZero ? 0 : 1),
        Map.of("type", "integer", "minimum", mayBeZero ? 0 : 1, "maximum", 999_999_999));
  }

  static Parameter oneOf(String name, String description, List<String> choices) {
    return new Parameter(
        name,
        description,
        String.join("|", choices),
        "one of " + String.join(", ", choices),
        Map.of("type", "string", "enum", choices));
  }

  static Parameter oneOf(String name, String description, Enum<?>[] symbols) {
    return oneOf(name, description, Arrays.stream(symbols).map(Cells::text).toList());
  }
}
