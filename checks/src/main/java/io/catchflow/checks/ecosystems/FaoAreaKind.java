package io.catchflow.checks.ecosystems;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.StudyRow;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** FAO's areas with the ecosystems in each. A row's id stands in the field {@code stock}. */
record FaoAreaKind() implements InputKind<StudyRow> {
  static final String NAME = "name";
  static final String SIZE = "area_km2";
  static final String ECOSYSTEMS = "large_marine_ecosystems";

  @Override
  public String name() {
    return "FAO's areas";
  }

  @Override
  public Wire<StudyRow> wire() {
    return Wire.of(StudyRow.class);
  }

  @Override
  public List<String> columns() {
    return List.of("area", NAME, SIZE, ECOSYSTEMS);
  }

  @Override
  public Set<String> numericColumns() {
    return Set.of(SIZE);
  }

  @Override
  public String signature() {
    return String.join(", ", columns());
  }

  @Override
  public boolean matches(Set<String> header) {
    return columns().stream().map(InputKind::simplify).allMatch(header::contains);
  }

  @Override
  public StudyRow parse(Row row) throws BadInput {
    Double size = row.number(SIZE, 1, 5.1e8);
    if (size == null) {
      throw row.badValue(SIZE, "is missing");
    }
    String members = Objects.requireNonNullElse(row.text(ECOSYSTEMS), "");
    return new StudyRow(
        row.requiredId("area"),
        0,
        Map.of(NAME, row.requiredId(NAME), ECOSYSTEMS, members),
        Map.of(SIZE, size));
  }

  @Override
  public @Nullable String stock(StudyRow row) {
    return null;
  }

  @Override
  public String identity(StudyRow row) {
    return row.getStock();
  }
}
