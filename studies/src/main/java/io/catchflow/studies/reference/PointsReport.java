package io.catchflow.studies.reference;

import io.catchflow.studies.output.NumberTable;
import io.catchflow.studies.output.TextColumns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reference points by model, variant and quantity. NaN stands for a point that does not exist. */
final class PointsReport {
  /** More variants than this go down the page. */
  private static final int MAX_COLUMNS = 7;

  /** One set of points. */
  static final class Variant {
    private final Map<String, Double> values = new LinkedHashMap<>();

    Variant put(String quantity, double value) {
      values.put(quantity, value);
      return this;
    }
  }

  private final Map<String, Map<String, Variant>> models = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  Variant variant(String model, String name) {
    return models
        .computeIfAbsent(model, key -> new LinkedHashMap<>())
        .computeIfAbsent(name, key -> new Variant());
  }

  void note(String text) {
    notes.add(text);
  }

  NumberTable table() {
    NumberTable table = new NumberTable("model", "variant", "quantity", "value");
    models.forEach(
        (model, variants) ->
            variants.forEach(
                (name, variant) ->
                    variant.values.forEach(
                        (quantity, value) -> table.add(model, name, quantity, value))));
    return table;
  }

  /** Each model's variants side by side, and then the notes. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    models.forEach(
        (model, variants) -> {
          lines.addAll(TextColumns.aligned(grid(model, variants)));
          lines.add("");
        });
    lines.addAll(notes);
    return lines;
  }

  private static List<List<String>> grid(String model, Map<String, Variant> variants) {
    List<String> names = List.copyOf(variants.keySet());
    List<String> quantities =
        variants.values().stream().flatMap(v -> v.values.keySet().stream()).distinct().toList();
    boolean across = names.size() <= MAX_COLUMNS;
    List<String> columns = across ? names : quantities;
    List<List<String>> grid = new ArrayList<>();
    grid.add(Stream.concat(Stream.of(model), columns.stream()).toList());
    for (String row : across ? quantities : names) {
      Stream<String> cells =
          columns.stream().map(c -> across ? cell(variants, c, row) : cell(variants, row, c));
      grid.add(Stream.concat(Stream.of("  " + row), cells).toList());
    }
    return grid;
  }

  private static String cell(Map<String, Variant> variants, String name, String quantity) {
    Double value = variants.getOrDefault(name, new Variant()).values.get(quantity);
    return value != null && value.isNaN() ? "none" : NumberTable.shown(value);
  }
}
