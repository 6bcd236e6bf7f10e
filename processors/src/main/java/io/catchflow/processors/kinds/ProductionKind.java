package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.PrimaryProduction;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.Wire;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Areas' annual totals of primary production. */
final class ProductionKind implements InputKind<PrimaryProduction> {
  private static final Wire<PrimaryProduction> WIRE = Wire.of(PrimaryProduction.class);
  private static final String CARBON = "carbon_g_m2";

  /** Several times the richest sea's, so that it catches a total in milligrams or tonnes. */
  private static final double MAX_CARBON = 10_000;

  @Override
  public String name() {
    return "primary-production";
  }

  @Override
  public Wire<PrimaryProduction> wire() {
    return WIRE;
  }

  @Override
  public List<String> columns() {
    return List.of("area", "year", CARBON, "micro_share", "status", "revisedAt");
  }

  @Override
  public Set<String> numericColumns() {
    return Set.of(CARBON, "micro_share");
  }

  @Override
  public String signature() {
    return "area, year and carbon_g_m2";
  }

  @Override
  public boolean matches(Set<String> header) {
    return header.containsAll(Set.of("area", "year", InputKind.simplify(CARBON)));
  }

  @Override
  public PrimaryProduction parse(Row row) throws BadInput {
    String area = row.requiredId("area");
    int year = row.year("year");
    RecordStatus status = row.statusOf(CARBON);
    Double carbon = status == RecordStatus.REPORTED ? carbon(row) : null;
    return new PrimaryProduction(
        area,
        year,
        carbon,
        carbon == null ? null : row.number("micro_share", 0, 1),
        status == RecordStatus.REPORTED && carbon == null ? RecordStatus.MISSING : status,
        row.instant("revisedAt"));
  }

  private static @Nullable Double carbon(Row row) throws BadInput {
    BigDecimal decimal = row.decimal(CARBON);
    if (decimal != null && decimal.signum() < 0) {
      throw row.fault(RejectionCause.NEGATIVE_AMOUNT, CARBON, "is negative");
    }
    try {
      return row.number(CARBON, 0, MAX_CARBON);
    } catch (BadInput e) {
      throw e.withHint("give grams of carbon per square metre and year");
    }
  }

  @Override
  public @Nullable String stock(PrimaryProduction total) {
    return null;
  }

  @Override
  public String identity(PrimaryProduction total) {
    return "production/" + total.getArea() + "/" + total.getYear();
  }
}
