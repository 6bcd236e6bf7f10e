package io.catchflow.processors.history;

import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.CatchState;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.HistoryMark;
import io.catchflow.schemas.InputChange;
import io.catchflow.schemas.InputComparison;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StatusGrounds;
import io.catchflow.schemas.StatusHistory;
import io.catchflow.schemas.StatusRevision;
import io.catchflow.schemas.StockStatus;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds each new status to its stock's history. */
public final class Histories {
  private static final int KEPT_REVISIONS = 30;

  /** About how many bytes of changed values a history holds. Older revisions give theirs up. */
  private static final int KEPT_INPUT_BYTES = 300_000;

  private static final int BYTES_BESIDE_TEXT = 50;

  private Histories() {}

  /** The mark with the status added, or empty if the status is a repeat or out of date. */
  public static Optional<HistoryMark> extend(@Nullable HistoryMark mark, StockStatus status) {
    List<StatusRevision> earlier = mark == null ? List.of() : mark.getHistory().getRevisions();
    StatusRevision last = earlier.isEmpty() ? null : earlier.get(0);
    if (last != null && status.getRevision() <= last.getRevision()) {
      return Optional.empty();
    }
    ChangeExplanation why;
    if (status.getRemoved()) {
      why =
          ChangeExplanation.only(
              ChangeCause.OTHER, "All its records are withdrawn, so it is removed.");
    } else if (mark != null && mark.getHistory().getRemoved()) {
      why = ChangeExplanation.only(ChangeCause.NEW_STOCK, "The stock was removed, and is back.");
    } else if (mark != null && last != null) {
      why = explain(last, mark.getGrounds(), status).withLists(mark.getLists(), status.getLists());
    } else if (status.getRevision() > 1) {
      why = ChangeExplanation.only(ChangeCause.OTHER, "No earlier revision is on record.");
    } else {
      why = ChangeExplanation.only(ChangeCause.NEW_STOCK, "The stock is new.");
    }
    List<StatusRevision> kept =
        Stream.concat(Stream.of(revision(last, status, why)), earlier.stream())
            .limit(status.getRemoved() ? 1 : KEPT_REVISIONS)
            .toList();
    return Optional.of(
        HistoryMark.newBuilder()
            .setHistory(new StatusHistory(status.getStock(), withinSize(kept), status.getRemoved()))
            .setLists(status.getLists())
            .build());
  }

  private static ChangeExplanation explain(
      StatusRevision last, StatusGrounds grounds, StockStatus now) {
    HeadlineFigures before = HeadlineFigures.of(last);
    InputComparison comparison = now.getComparison();
    if (comparison == null) {
      return sinceFormatTwo(before, grounds, now);
    }
    if (comparison.getRevision() == last.getRevision()) {
      return ChangeExplanation.of(before, now, comparison.getInputs(), comparison.getFits());
    }
    return ChangeExplanation.of(HeadlineFigures.NONE, now, comparison.getInputs(), List.of())
        .and(
            ChangeCause.OTHER,
            "Revisions between these two were replaced before they were fitted, and their changes"
                + " are not on record.");
  }

  /**
   * Records format 2 kept a stock's yearly catch and the methods' versions, and of the rest hashes.
   */
  private static ChangeExplanation sinceFormatTwo(
      HeadlineFigures before, StatusGrounds grounds, StockStatus now) {
    List<AnnualCatch> landings = new ArrayList<>();
    for (Map.Entry<String, String> entry : new TreeMap<>(grounds.getLandings()).entrySet()) {
      int year = Integer.parseInt(entry.getKey());
      String[] cells = entry.getValue().split(" ", -1);
      Double tonnes = cells[0].isEmpty() ? null : Double.valueOf(cells[0]);
      CatchState state = CatchState.valueOf(cells[1].toUpperCase(Locale.ROOT));
      boolean provisional = tonnes != null && (before.year() == null || year > before.year());
      landings.add(new AnnualCatch(year, tonnes, null, state, provisional, null));
    }
    List<InputChange> inputs = new ArrayList<>();
    if (!landings.isEmpty()) {
      Map<Integer, Double> missing = MissingInput.byState(landings, now.getLandings()).tonnes();
      inputs.addAll(new LandingsDifference(landings, now.getLandings(), missing).changes());
      inputs.removeIf(change -> change.getColumn().equals("discarded_tonnes"));
    }
    inputs.addAll(
        InputDifference.versionChanges(
            grounds.getVersions(),
            grounds.getModelHash(),
            now.getProvenance().getRecipe(),
            List.copyOf(grounds.getVersions().keySet())));
    inputs.sort(Comparator.comparing(InputChange::getCause));
    return ChangeExplanation.of(before, now, inputs, List.of())
        .and(
            inputs.isEmpty() ? ChangeCause.OTHER : null,
            "The revision before does not record its series, traits, priors or settings.");
  }

  private static StatusRevision revision(
      @Nullable StatusRevision last, StockStatus status, ChangeExplanation why) {
    HeadlineFigures before = last == null ? HeadlineFigures.NONE : HeadlineFigures.of(last);
    InputComparison comparison = status.getComparison();
    return StatusRevision.newBuilder()
        .setStock(status.getStock())
        .setRevision(status.getRevision())
        .setAssessedAt(status.getProvenance().getAssessedAt())
        .setYear(status.getYear())
        .setMethod(status.getMethod())
        .setEvidence(status.getEvidence())
        .setStatus(status.getStatus())
        .setBbmsy(status.getBbmsy())
        .setOverfished(HeadlineFigures.of(status).overfished())
        .setPreviousStatus(last == null || hadNothingToFit(last) ? null : last.getStatus())
        .setPreviousYear(before.year())
        .setPreviousMedian(before.median())
        .setPreviousOverfished(before.overfished())
        .setAcrossYears(why.acrossYears())
        .setMedianInPreviousYear(why.medianInPreviousYear())
        .setCauses(why.causes())
        .setDetail(why.detail())
        .setInputs(why.inputs())
        .setUnlistedInputs(last == null || comparison == null ? 0 : comparison.getUnlistedInputs())
        .setEffects(why.effects())
        .setInteraction(why.interaction())
        .build();
  }

  /**
   * As when a profile came before the landings. The class that follows is a first, not a change.
   */
  private static boolean hadNothingToFit(StatusRevision revision) {
    return revision.getYear() == null && revision.getStatus() == StatusClass.UNASSESSED;
  }

  private static List<StatusRevision> withinSize(List<StatusRevision> revisions) {
    List<StatusRevision> kept = new ArrayList<>();
    long bytes = 0;
    for (StatusRevision revision : revisions) {
      for (InputChange change : revision.getInputs()) {
        String text = change.getName() + change.getPrevious() + change.getValue();
        bytes += BYTES_BESIDE_TEXT + text.getBytes(StandardCharsets.UTF_8).length;
      }
      kept.add(
          bytes <= KEPT_INPUT_BYTES
              ? revision
              : StatusRevision.newBuilder(revision)
                  .setInputs(List.of())
                  .setUnlistedInputs(revision.getUnlistedInputs() + revision.getInputs().size())
                  .build());
    }
    return kept;
  }
}
