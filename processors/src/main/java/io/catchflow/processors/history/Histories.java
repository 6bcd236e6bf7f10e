package io.catchflow.processors.history;

import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.HistoryMark;
import io.catchflow.schemas.StatusGrounds;
import io.catchflow.schemas.StatusHistory;
import io.catchflow.schemas.StatusRevision;
import io.catchflow.schemas.StockStatus;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds each new status to its stock's history. */
public final class Histories {
  private static final int KEPT_REVISIONS = 30;

  private Histories() {}

  /** The mark with the status added, or empty if the status is a repeat or out of date. */
  public static Optional<HistoryMark> extend(@Nullable HistoryMark mark, StockStatus status) {
    List<StatusRevision> earlier = mark == null ? List.of() : mark.getHistory().getRevisions();
    StatusRevision last = earlier.isEmpty() ? null : earlier.get(0);
    if (last != null && status.getRevision() <= last.getRevision()) {
      return Optional.empty();
    }
    StatusGrounds grounds = FitInputs.of(status);
    Causes causes = Causes.between(mark == null ? null : mark.getGrounds(), grounds);
    boolean pastUnknown = mark == null && status.getRevision() > 1;
    StatusRevision next =
        new StatusRevision(
            status.getStock(),
            status.getRevision(),
            status.getProvenance().getAssessedAt(),
            status.getYear(),
            status.getMethod(),
            status.getEvidence(),
            status.getStatus(),
            status.getBbmsy(),
            last == null ? null : last.getStatus(),
            last == null || last.getBbmsy() == null ? null : last.getBbmsy().getQ50(),
            pastUnknown ? List.of(ChangeCause.OTHER) : causes.codes(),
            pastUnknown ? "No earlier revision is on record." : causes.detail());
    List<StatusRevision> kept =
        Stream.concat(Stream.of(next), earlier.stream()).limit(KEPT_REVISIONS).toList();
    return Optional.of(new HistoryMark(new StatusHistory(status.getStock(), kept), grounds));
  }
}
