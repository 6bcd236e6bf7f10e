package io.catchflow.app.http;

import io.catchflow.app.export.RecordJson;
import io.catchflow.processors.cells.Cells;
import io.catchflow.studies.output.CsvOut;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * A list as a table. The columns come from the items' schema, so a script finds the same ones
 * whatever the filters leave. A record inside an item becomes columns such as {@code bbmsy_q50}.
 */
final class ListCsv {
  static final String MEDIA_TYPE = "text/csv";

  private ListCsv() {}

  static <T> void write(Map<String, ?> schema, List<T> items, Function<T, Object> view, Writer to)
      throws IOException {
    List<Map<?, ?>> forms = JsonSchemas.recordsIn(schema);
    Set<?> shown = items.isEmpty() ? Set.of() : fields(view.apply(items.get(0))).keySet();
    List<List<String>> columns = new ArrayList<>();
    Map<?, ?> form =
        forms.stream().filter(it -> it.keySet().equals(shown)).findFirst().orElse(forms.get(0));
    addColumns(form, List.of(), columns);
    CsvOut csv = new CsvOut(to, columns.stream().map(path -> String.join("_", path)).toList());
    for (T item : items) {
      Map<?, ?> row = fields(view.apply(item));
      columns.forEach(path -> csv.cells(cell(row, path)));
      csv.endRow();
    }
    csv.flush();
  }

  private static void addColumns(Map<?, ?> record, List<String> above, List<List<String>> columns) {
    record.forEach(
        (name, schema) -> {
          List<String> path = new ArrayList<>(above);
          path.add(name.toString());
          List<Map<?, ?>> inner = JsonSchemas.recordsIn((Map<?, ?>) schema);
          if (inner.size() == 1) {
            addColumns(inner.get(0), path, columns);
          } else {
            columns.add(path);
          }
        });
  }

  private static Map<?, ?> fields(@Nullable Object value) {
    if (value instanceof IndexedRecord record) {
      return RecordJson.fields(record, Set.of());
    }
    return value instanceof Map<?, ?> map ? map : Map.of();
  }

  /** A list of words is joined by semicolons, and any other list or map stays JSON. */
  private static @Nullable Object cell(Map<?, ?> row, List<String> path) {
    Object value = row;
    for (String name : path) {
      value = fields(value).get(name);
    }
    if (value instanceof Collection<?> items
        && items.stream().allMatch(it -> it instanceof String || it instanceof Enum)) {
      return items.stream().map(Cells::text).collect(Collectors.joining(";"));
    }
    boolean nested =
        value instanceof Collection || value instanceof Map || value instanceof IndexedRecord;
    return nested ? RecordJson.of(value) : value;
  }
}
