package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.SeriesKind;
import java.util.List;
import java.util.Set;

/** True statuses: a series of B/Bmsy that needs no name, kind or revisions. */
final class TruthKind extends ObservationKind {
  @Override
  public String name() {
    return "true statuses";
  }

  @Override
  public List<String> columns() {
    return List.of("stock", "year", "bbmsy");
  }

  @Override
  public Set<String> numericColumns() {
    return Set.of("bbmsy");
  }

  @Override
  public String signature() {
    return "stock, year and bbmsy";
  }

  @Override
  public boolean matches(Set<String> header) {
    return header.containsAll(columns());
  }

  @Override
  public Observation parse(Row row) throws BadInput {
    return Observation.newBuilder()
        .setStock(row.requiredId("stock"))
        .setKind(SeriesKind.BBMSY)
        .setYear(row.year("year"))
        .setValue(KindOfSeries.BBMSY.figure(row, "bbmsy"))
        .build();
  }
}
