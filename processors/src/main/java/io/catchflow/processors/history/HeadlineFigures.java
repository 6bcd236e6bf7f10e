package io.catchflow.processors.history;

import io.catchflow.schemas.StatusRevision;
import io.catchflow.schemas.StockStatus;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a status whose change is explained. Each is null if there is no estimate.
 *
 * @param median of B/Bmsy
 * @param overfished the probability
 */
public record HeadlineFigures(
    @Nullable Integer year, @Nullable Double median, @Nullable Double overfished) {
  public static final HeadlineFigures NONE = new HeadlineFigures(null, null, null);

  public static HeadlineFigures of(StockStatus status) {
    return new HeadlineFigures(
        status.getYear(),
        status.getBbmsy() == null ? null : status.getBbmsy().getQ50(),
        status.getProbabilities() == null ? null : status.getProbabilities().getOverfished());
  }

  static HeadlineFigures of(StatusRevision revision) {
    return new HeadlineFigures(
        revision.getYear(),
        revision.getBbmsy() == null ? null : revision.getBbmsy().getQ50(),
        revision.getOverfished());
  }
}
