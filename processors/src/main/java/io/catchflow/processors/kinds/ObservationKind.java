package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.Wire;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Surveys and assessments. */
public class ObservationKind implements InputKind<Observation> {
  private static final Wire<Observation> WIRE = Wire.of(Observation.class);

  /** A larger cv is surely a percentage. */
  private static final double MAX_CV = 5;

  @Override
  public String name() {
    return "series";
  }

  @Override
  public final Wire<Observation> wire() {
    return WIRE;
  }

  @Override
  public List<String> columns() {
    return List.of("stock", "index", "kind", "year", "value", "cv", "unit", "status", "revisedAt");
  }

  @Override
  public Set<String> numericColumns() {
    return Set.of("year", "value", "cv");
  }

  @Override
  public String signature() {
    return "stock, index, kind, year and value";
  }

  @Override
  public boolean matches(Set<String> header) {
    return header.containsAll(Set.of("stock", "year", "value"))
        && (header.contains("kind") || header.contains("index"));
  }

  @Override
  public Observation parse(Row row) throws BadInput {
    String stock = row.requiredId("stock");
    String index = row.requiredId("index");
    KindOfSeries kind = KindOfSeries.in(row);
    double year = kind.time(row);
    RecordStatus status = row.statusOf("value");
    Double value = status == RecordStatus.REPORTED ? kind.figure(row, "value") : null;
    return new Observation(
        stock,
        index,
        kind.symbol(),
        year,
        value,
        value == null ? null : cv(row),
        status == RecordStatus.REPORTED && value == null ? RecordStatus.MISSING : status,
        row.instant("revisedAt"));
  }

  private static @Nullable Double cv(Row row) throws BadInput {
    try {
      return row.number("cv", 0, MAX_CV);
    } catch (BadInput e) {
      throw e.withHint("write 20% as 0.2");
    }
  }

  @Override
  public final @Nullable String stock(Observation observation) {
    return observation.getStock();
  }

  @Override
  public final String identity(Observation observation) {
    return "series/"
        + observation.getKind()
        + "/"
        + observation.getIndex()
        + "/"
        + Cells.plain(observation.getYear());
  }
}
