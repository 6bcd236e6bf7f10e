package io.catchflow.app.changes;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.history.HeadlineFigures;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;

/**
 * A stock's headline as it was published.
 *
 * @param status the class, as the exported files write it
 * @param inputHash empty if it is not known
 */
record PublishedStatus(String status, String method, HeadlineFigures figures, String inputHash) {
  /** Stands for a stock that is not there. */
  static final PublishedStatus ABSENT = new PublishedStatus("", "", HeadlineFigures.NONE, "");

  static PublishedStatus of(StockStatus stock) {
    return new PublishedStatus(
        Cells.text(stock.getStatus()),
        Cells.text(stock.getMethod()),
        HeadlineFigures.of(stock),
        stock.getProvenance().getInputHash());
  }

  static PublishedStatus of(ExportRow row) {
    return new PublishedStatus(
        Cells.text(row.symbol("status", StatusClass.class)),
        row.text("method"),
        new HeadlineFigures(row.year(), row.number("q50"), row.number("p_overfished")),
        row.hash("input_hash"));
  }

  boolean isAbsent() {
    return status.isEmpty();
  }

  /** Whether the headlines agree, to the six digits that an export keeps. */
  boolean agreesWith(PublishedStatus other) {
    Double median = figures.median();
    Double others = other.figures.median();
    boolean sameMedian =
        (median == null || others == null)
            ? (median == null && others == null)
            : Math.abs(median - others) <= 1e-5 * Math.abs(median);
    return sameMedian && status.equals(other.status) && method.equals(other.method);
  }
}
