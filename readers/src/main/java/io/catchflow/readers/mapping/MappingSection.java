package io.catchflow.readers.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table of the mapping file, whose values are checked as they are taken.
 *
 * @param where what messages call it
 */
record MappingSection(String where, JsonNode node) {
  /** Takes one of a section's values. */
  interface Getter<T> {
    T get(MappingSection section, String key) throws BadInput;
  }

  BadInput problem(String what) {
    return new BadInput(
        RejectionCause.BAD_VALUE, (where.isEmpty() ? "" : "in " + where + ", ") + what);
  }

  /** Refuses any other key, since a misspelt one would silently do nothing. */
  MappingSection allowing(Collection<String> keys) throws BadInput {
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      if (!keys.contains(entry.getKey())) {
        throw problem(BadInput.quote(entry.getKey()) + " is not one of " + String.join(", ", keys));
      }
    }
    return this;
  }

  boolean has(String key) {
    return node.has(key);
  }

  String text(String key) throws BadInput {
    return asText(key, node.path(key));
  }

  private String asText(String key, JsonNode value) throws BadInput {
    if (value.isMissingNode()) {
      throw problem(key + " is needed");
    } else if (!value.isTextual() && !value.isIntegralNumber()) {
      // As numbers, the areas 27.1 and 27.10 are the same.
      throw problem(key + " must be text in quotes");
    }
    return Row.trim(value.asText());
  }

  /** One text or a list of them; none if the key is absent. */
  List<String> texts(String key) throws BadInput {
    JsonNode value = node.path(key);
    if (!value.isArray()) {
      return has(key) ? List.of(text(key)) : List.of();
    } else if (value.isEmpty()) {
      throw problem(key + " is an empty list");
    }
    List<String> texts = new ArrayList<>();
    for (JsonNode item : value) {
      texts.add(asText(key, item));
    }
    return texts;
  }

  boolean isTrue(String key) throws BadInput {
    if (has(key) && !node.path(key).isBoolean()) {
      throw problem(key + " must be true or false, without quotes");
    }
    return node.path(key).asBoolean();
  }

  int year(String key, int otherwise) throws BadInput {
    if (has(key) && !node.path(key).isInt()) {
      throw problem(key + " must be a year, without quotes");
    }
    return node.path(key).asInt(otherwise);
  }

  <E extends Enum<E>> @Nullable E choice(String key, List<E> choices) throws BadInput {
    if (!has(key)) {
      return null;
    }
    String word = text(key);
    List<String> words = choices.stream().map(Cells::text).toList();
    return choices.stream()
        .filter(choice -> choice.name().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(() -> problem(key + " must be one of " + String.join(", ", words)));
  }

  /** The table under a key; an empty one if the key is absent. */
  MappingSection table(String key) throws BadInput {
    if (has(key) && !node.path(key).isObject()) {
      throw problem(key + " must be a table, as in " + key + " = { name = \"value\" }");
    }
    return new MappingSection(key + " of " + where, node.path(key));
  }

  <T> Map<String, T> entries(Getter<T> getter) throws BadInput {
    Map<String, T> entries = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      entries.put(entry.getKey(), getter.get(this, entry.getKey()));
    }
    return entries;
  }

  /** The tables that are each headed {@code [[key]]}. */
  List<MappingSection> repeated(String key, String... keys) throws BadInput {
    List<MappingSection> sections = new ArrayList<>();
    if (has(key) && !node.path(key).isArray()) {
      throw problem("each %s must be headed [[%1$s]]".formatted(key));
    }
    for (JsonNode item : node.path(key)) {
      sections.add(
          new MappingSection("[[%s]] number %s".formatted(key, sections.size() + 1), item)
              .allowing(List.of(keys)));
    }
    return sections;
  }
}
