package io.catchflow.app.http;

import io.catchflow.processors.refusal.BadInput;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What was asked of an endpoint.
 *
 * @param id the end of the path, decoded, where the endpoint takes one
 * @param query only keys that the endpoint has, with values that it takes
 */
record Request(String id, Map<String, String> query) {

  static Request parse(String id, @Nullable String rawQuery, List<Parameter> parameters) {
    Map<String, String> query = new LinkedHashMap<>();
    for (String part : rawQuery == null ? new String[0] : rawQuery.split("&", -1)) {
      if (part.isEmpty()) {
        continue;
      }
      String[] pair = part.split("=", 2);
      String name = decode(pair[0]);
      String value = pair.length == 2 ? decode(pair[1]) : "";
      Parameter parameter =
          parameters.stream()
              .filter(known -> known.name().equals(name))
              .findAny()
              .orElseThrow(() -> unknown(name, parameters));
      if (!value.matches(parameter.pattern())) {
        throw new Refusal(
            400,
            "%s must be %s, not %s".formatted(name, parameter.expected(), BadInput.quote(value)));
      }
      if (query.put(name, value) != null) {
        throw new Refusal(400, name + " is given twice");
      }
    }
    return new Request(id, query);
  }

  private static String decode(String text) {
    return URLDecoder.decode(text, StandardCharsets.UTF_8);
  }

  private static Refusal unknown(String name, List<Parameter> parameters) {
    String known = parameters.stream().map(Parameter::name).collect(Collectors.joining(", "));
    return new Refusal(
        400,
        known.isEmpty()
            ? "this path takes no query; write a ? in an id as %3F"
            : BadInput.quote(name) + " is no parameter of this path, which has " + known);
  }

  /** The same query with one value replaced, as a relative reference. */
  String linkWith(String name, Object value) {
    Map<String, String> changed = new LinkedHashMap<>(query);
    changed.put(name, value.toString());
    return changed.entrySet().stream()
        .map(it -> it.getKey() + "=" + URLEncoder.encode(it.getValue(), StandardCharsets.UTF_8))
        .collect(Collectors.joining("&", "?", ""));
  }
}
