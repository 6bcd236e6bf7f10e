package io.catchflow.processors.history;

import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.processors.assessment.FitRequest;
import io.catchflow.processors.assessment.Headline;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.schemas.CauseFit;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.InputChange;
import io.catchflow.schemas.InputComparison;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.FittedInput;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fits a stock again with one cause of change at a time, so that no cause hides another. */
public final class CauseFits {
  /** Keeps a status, and a history of thirty revisions, within one Kafka record. */
  private static final int LISTED_OF_A_CAUSE = 200;

  private final MethodStages methods;

  /** Fits with this model, or with the shipped one where a recipe names that. */
  public CauseFits(StatusModel model) {
    methods = new MethodStages((result, took) -> {}, model);
  }

  /** The later of two series of a stock, made to answer for the changes of both. */
  public static StockSeries later(StockSeries one, StockSeries other) {
    if (one.getRevision() > other.getRevision()) {
      return later(other, one);
    }
    return StockSeries.newBuilder(other).setPrevious(one.getPrevious()).build();
  }

  /** Adds to a series' status how its input differs from that of the revision before. */
  public StockStatus compared(StockSeries series, StockStatus status) {
    status.put("comparison", sincePrevious(series));
    return status;
  }

  private @Nullable InputComparison sincePrevious(StockSeries series) {
    FittedInput before = series.getPrevious();
    if (before == null) {
      return null;
    }
    FittedInput after =
        new FittedInput(series.getRevision(), series.getInput(), series.getRecipe());
    MissingInput missing =
        MissingInput.byState(before.getInput().getLandings(), after.getInput().getLandings());
    InputDifference difference = new InputDifference(before, after, missing);
    List<InputChange> all = difference.changes();
    List<InputChange> listed = firstOfEachCause(all, LISTED_OF_A_CAUSE);
    return new InputComparison(
        before.getRevision(),
        listed,
        all.size() - listed.size(),
        of(series.getStock(), difference));
  }

  /** So many changes of each cause, so that a long list of one hides no other. */
  public static List<InputChange> firstOfEachCause(List<InputChange> changes, int count) {
    Map<ChangeCause, Integer> counts = new EnumMap<>(ChangeCause.class);
    List<InputChange> listed = new ArrayList<>();
    for (InputChange change : changes) {
      if (counts.merge(change.getCause(), 1, Integer::sum) <= count) {
        listed.add(change);
      }
    }
    return listed;
  }

  /**
   * The causes that no fit can take back: earlier methods cannot be run, nor values used that are
   * not on record. Their change is measured first, and every other cause's under them.
   */
  static Set<ChangeCause> irreversible(List<InputChange> changes) {
    return changes.stream()
        .filter(it -> it.getCause() == ChangeCause.NEW_METHOD_VERSION || it.getColumn().isEmpty())
        .map(InputChange::getCause)
        .collect(Collectors.toSet());
  }

  /** The fits that the two published results do not already give. */
  public List<CauseFit> of(String stock, InputDifference difference) {
    Set<ChangeCause> fixed = irreversible(difference.changes());
    List<ChangeCause> free =
        difference.changes().stream()
            .map(InputChange::getCause)
            .distinct()
            .filter(cause -> !fixed.contains(cause))
            .toList();
    List<CauseFit> fits = new ArrayList<>();
    if (!fixed.isEmpty() && !free.isEmpty()) {
      fits.add(fit(stock, ChangeCause.NEW_METHOD_VERSION, difference.withNone()));
    }
    if (free.size() > 1) {
      free.forEach(cause -> fits.add(fit(stock, cause, difference.withOnly(cause))));
    }
    return fits;
  }

  private CauseFit fit(String stock, ChangeCause cause, FittedInput input) {
    StockSeries series =
        StockSeries.newBuilder()
            .setStock(stock)
            .setInput(input.getInput())
            .setRecipe(input.getRecipe())
            .build();
    List<MethodResult> results = methods.estimateHeadline(new FitRequest(series));
    HeadlineFigures figures = HeadlineFigures.of(Headline.choose(series, results, Instant.EPOCH));
    return new CauseFit(cause, figures.median(), figures.overfished());
  }
}
