package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.NumberRow;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A table of numbers that a command reads by itself, under the rules of every other file.
 *
 * @param layout the first column, where a row has it, tells rows apart, and holds whole numbers
 */
public record NumberKind(String name, List<Column> layout) implements InputKind<NumberRow> {
  private static final Wire<NumberRow> WIRE = Wire.of(NumberRow.class);

  /** A column, and the least and the greatest value that it may hold. */
  public record Column(String name, boolean required, double min, double max) {}

  @Override
  public Wire<NumberRow> wire() {
    return WIRE;
  }

  @Override
  public List<String> columns() {
    return layout.stream().map(Column::name).toList();
  }

  @Override
  public Set<String> numericColumns() {
    return Set.copyOf(columns());
  }

  @Override
  public String signature() {
    return layout.stream()
        .filter(Column::required)
        .map(Column::name)
        .collect(Collectors.joining(", "));
  }

  @Override
  public boolean matches(Set<String> header) {
    return layout.stream()
        .filter(Column::required)
        .allMatch(c -> header.contains(InputKind.simplify(c.name())));
  }

  @Override
  public NumberRow parse(Row row) throws BadInput {
    Map<String, Double> cells = new TreeMap<>();
    for (Column column : layout) {
      Double value = row.number(column.name(), column.min(), column.max());
      if (value != null && column.equals(layout.get(0)) && value != Math.rint(value)) {
        throw row.badValue(column.name(), "is not a whole number");
      } else if (value != null) {
        cells.put(column.name(), value);
      } else if (column.required()) {
        throw new BadInput(RejectionCause.MISSING_FIELD, column.name() + " is needed");
      }
    }
    return new NumberRow(cells);
  }

  @Override
  public @Nullable String stock(NumberRow record) {
    return null;
  }

  @Override
  public String identity(NumberRow record) {
    Double key = record.getCells().get(layout.get(0).name());
    return key == null ? record.getCells().toString() : key.toString();
  }
}
