package io.catchflow.app.surface;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a client of the API, or a query on the meters, can rely on. */
final class HttpSurface {
  private static final Pattern LABEL = Pattern.compile("(\\w+)=\"[^\"]*\"");

  private HttpSurface() {}

  /** A line for each value in an OpenAPI document, but for its prose. */
  static List<String> routes(JsonNode openApi) {
    List<String> lines = new ArrayList<>();
    flatten(openApi.get("paths"), "", lines);
    flatten(openApi.at("/components/schemas"), "", lines);
    return lines.stream().map(line -> line.strip().replace(" properties ", ".")).toList();
  }

  /** An item of a list is known by its name or its value, and not by its place. */
  private static void flatten(JsonNode node, String path, List<String> lines) {
    if (node.isValueNode()) {
      lines.add(path + " " + node.asText());
    } else if (node.isArray()) {
      node.forEach(
          item -> flatten(item, (path + " " + item.path("name").asText()).stripTrailing(), lines));
    }
    for (var field : node.properties()) {
      JsonNode value = field.getValue();
      boolean prose =
          value.isTextual() && Set.of("summary", "description", "name").contains(field.getKey());
      // An answer has all of its fields, so the list of them says nothing more.
      if (!prose && !(value.isArray() && field.getKey().equals("required"))) {
        flatten(value, path + " " + field.getKey(), lines);
      }
    }
  }

  /** Catchflow's own series in a scrape, each with the names of its labels. */
  static List<String> meters(String scrape) {
    return scrape
        .lines()
        .filter(line -> line.startsWith("catchflow_"))
        .flatMap(
            line -> {
              String name = line.split("[{ ]", 2)[0];
              return Stream.concat(
                  Stream.of(name),
                  LABEL.matcher(line).results().map(label -> name + " by " + label.group(1)));
            })
        .toList();
  }
}
