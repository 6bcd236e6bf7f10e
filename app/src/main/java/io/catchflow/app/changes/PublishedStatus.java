package io.catchflow.app.changes;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.history.FitInputs;
import io.catchflow.schemas.StatusGrounds;
import io.catchflow.schemas.StockStatus;
import org.jspecify.annotations.Nullable;

/**
 * A stock's headline as it was published, with what it was fitted to.
 *
 * @param status the class, as the exported files write it
 */
record PublishedStatus(
    String status,
    String method,
    @Nullable Double median,
    @Nullable Double overfished,
    StatusGrounds grounds) {

  /** Stands for a stock that is not there. */
  static final PublishedStatus ABSENT =
      new PublishedStatus("", "", null, null, StatusGrounds.newBuilder().build());

  static PublishedStatus of(StockStatus stock) {
    return new PublishedStatus(
        Cells.text(stock.getStatus()),
        Cells.text(stock.getMethod()),
        stock.getBbmsy() == null ? null : stock.getBbmsy().getQ50(),
        stock.getProbabilities() == null ? null : stock.getProbabilities().getOverfished(),
        FitInputs.of(stock));
  }

  boolean isAbsent() {
    return status.isEmpty();
  }

  /** Whether the headlines agree, to the six digits that an export keeps. */
  boolean agreesWith(PublishedStatus other) {
    boolean sameMedian =
        (median == null || other.median == null)
            ? (median == null && other.median == null)
            : Math.abs(median - other.median) <= 1e-5 * Math.abs(median);
    return sameMedian && status.equals(other.status) && method.equals(other.method);
  }
}
