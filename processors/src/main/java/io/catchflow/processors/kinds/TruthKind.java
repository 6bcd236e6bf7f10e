package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.StudyRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * True statuses: B/Bmsy, F/Fmsy or a class by stock and year, or an MSY by stock. A row has the
 * figures {@code bbmsy}, {@code ffmsy} and {@code msy}, and the label {@code class}, as far as it
 * states them.
 */
final class TruthKind implements InputKind<StudyRow> {
  private static final Wire<StudyRow> WIRE = Wire.of(StudyRow.class);
  private static final String SERIAL = "serial";
  private static final double MAX_TONNES = 1e30;

  /** Landings may cover several stocks of one class, so a class alone is never a repeat. */
  private final AtomicLong classes = new AtomicLong();

  @Override
  public String name() {
    return "true statuses";
  }

  @Override
  public Wire<StudyRow> wire() {
    return WIRE;
  }

  @Override
  public List<String> columns() {
    return List.of("stock", "year", "bbmsy", "ffmsy", "class", "msy");
  }

  @Override
  public Set<String> numericColumns() {
    return Set.of("bbmsy", "ffmsy", "msy");
  }

  @Override
  public String signature() {
    return "stock, year and bbmsy, ffmsy or class; or stock and msy";
  }

  @Override
  public boolean matches(Set<String> header) {
    boolean yearly = List.of("bbmsy", "ffmsy", "class").stream().anyMatch(header::contains);
    return header.contains("stock") && (yearly ? header.contains("year") : header.contains("msy"));
  }

  @Override
  public StudyRow parse(Row row) throws BadInput {
    String stock = row.requiredId("stock");
    Map<String, Double> figures = new HashMap<>();
    for (KindOfSeries ratio : List.of(KindOfSeries.BBMSY, KindOfSeries.FFMSY)) {
      String column = ratio == KindOfSeries.BBMSY ? "bbmsy" : "ffmsy";
      Double value = ratio.figure(row, column);
      // Scores are of logarithms, so a year without fishing has no F/Fmsy to learn from.
      if (value != null && value > 0) {
        figures.put(column, value);
      }
    }
    StatusClass stated = AssessmentKind.statedClass(row);
    Map<String, String> labels = new HashMap<>();
    if (stated != null) {
      labels.put("class", stated.name());
      labels.put(SERIAL, figures.isEmpty() ? String.valueOf(classes.incrementAndGet()) : "");
    }
    boolean dated = !figures.isEmpty() || stated != null || !row.word("year").isEmpty();
    Double msy = row.number("msy", 0, MAX_TONNES);
    if (msy != null) {
      if (msy == 0) {
        throw row.badValue("msy", "is not above zero; leave it empty if unknown");
      }
      figures.put("msy", msy);
    }
    return new StudyRow(stock, dated ? row.year("year") : 0, labels, figures);
  }

  @Override
  public String stock(StudyRow row) {
    return row.getStock();
  }

  @Override
  public String identity(StudyRow row) {
    return row.getYear() + "/" + row.getLabels().getOrDefault(SERIAL, "");
  }
}
