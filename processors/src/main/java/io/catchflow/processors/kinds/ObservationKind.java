package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.Wire;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Surveys and assessments. */
public class ObservationKind implements InputKind<Observation> {
  private static final Wire<Observation> WIRE = Wire.of(Observation.class);

  /** Beyond any index or biomass, and small enough that no product of two overflows. */
  private static final double MAX_VALUE = 1e30;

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
    SeriesKind kind = kind(row);
    double year = row.time("year");
    if (kind == SeriesKind.BBMSY && year != Math.floor(year)) {
      throw row.badValue("year", "is not whole, though a B/Bmsy is that at the start of its year");
    }
    RecordStatus status = row.statusOf("value");
    Double value = status == RecordStatus.REPORTED ? figure(row, "value", kind) : null;
    return new Observation(
        stock,
        index,
        kind,
        year,
        value,
        value == null ? null : cv(row),
        status == RecordStatus.REPORTED && value == null ? RecordStatus.MISSING : status,
        row.instant("revisedAt"));
  }

  private static SeriesKind kind(Row row) throws BadInput {
    return switch (row.word("kind")) {
      case "relative" -> SeriesKind.RELATIVE;
      case "biomass" -> SeriesKind.BIOMASS;
      case "bbmsy", "b/bmsy" -> SeriesKind.BBMSY;
      case "" ->
          throw new BadInput(
              RejectionCause.MISSING_FIELD, "kind is needed: relative, biomass or bbmsy");
      default -> throw row.badValue("kind", "is not relative, biomass or bbmsy");
    };
  }

  static @Nullable Double figure(Row row, String column, SeriesKind kind) throws BadInput {
    BigDecimal decimal = row.decimal(column);
    if (decimal == null) {
      return null;
    }
    if (decimal.signum() < 0) {
      throw row.fault(RejectionCause.NEGATIVE_AMOUNT, column, "is negative");
    }
    // A relative index may be in any unit, and a ratio has none.
    double value =
        (kind == SeriesKind.BIOMASS ? decimal.multiply(MassUnit.tonnesIn(row)) : decimal)
            .doubleValue();
    if (value > MAX_VALUE) {
      throw row.badValue(column, "is over 1e30");
    }
    if (value == 0 && kind == SeriesKind.BBMSY) {
      throw row.badValue(
          column, "is not above zero, as a B/Bmsy must be; leave it empty if unknown");
    }
    return value;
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
