package io.catchflow.studies.simulation;

import io.catchflow.processors.refusal.UsageException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The lines under one heading of a design file, or above the first.
 *
 * @param origin the file and line of the heading
 * @param parent where a key that the section lacks is looked up
 */
record DesignSection(
    String name, String origin, Map<String, Entry> entries, @Nullable DesignSection parent) {
  DesignSection(String name, String origin, @Nullable DesignSection parent) {
    this(name, origin, new LinkedHashMap<>(), parent);
  }

  Optional<Entry> find(String key) {
    return Optional.ofNullable(entries.get(key))
        .or(() -> parent == null ? Optional.empty() : parent.find(key));
  }

  Entry get(String key) {
    return find(key).orElseThrow(() -> problem("needs a line '" + key + " = ...'"));
  }

  Entry get(String key, String otherwise) {
    return find(key).orElseGet(() -> new Entry(key, otherwise, origin));
  }

  @Nullable Double numberIfGiven(String key, double least, double most) {
    return find(key).map(entry -> entry.number(least, most)).orElse(null);
  }

  UsageException problem(String what) {
    return new UsageException("%s: %s: %s".formatted(origin, name, what));
  }
}
