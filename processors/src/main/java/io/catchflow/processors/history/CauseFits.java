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
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    Map<Integer, Double> missing =
        LandingsDifference.missingByState(
            before.getInput().getLandings(), after.getInput().getLandings());
    InputDifference difference = new InputDifference(before, after, missing);
    Map<ChangeCause, Integer> counts = new EnumMap<>(ChangeCause.class);
    List<InputChange> all = difference.changes();
    List<InputChange> listed = new ArrayList<>();
    for (InputChange change : all) {
      if (counts.merge(change.getCause(), 1, Integer::sum) <= LISTED_OF_A_CAUSE) {
        listed.add(change);
      }
    }
    return new InputComparison(
        before.getRevision(),
        listed,
        all.size() - listed.size(),
        of(series.getStock(), difference));
  }

  /**
   * The fits that the published results do not already give. Earlier methods cannot be run, so
   * their change is measured first, and every other cause under today's methods.
   */
  public List<CauseFit> of(String stock, InputDifference difference) {
    Set<ChangeCause> causes = EnumSet.noneOf(ChangeCause.class);
    difference.changes().forEach(change -> causes.add(change.getCause()));
    if (causes.size() < 2) {
      return List.of();
    }
    if (causes.size() == 2 && causes.contains(ChangeCause.NEW_METHOD_VERSION)) {
      causes.retainAll(Set.of(ChangeCause.NEW_METHOD_VERSION));
    }
    // What is not on record cannot be taken back, so it has no fit of its own.
    difference.changes().stream()
        .filter(change -> change.getColumn().isEmpty())
        .forEach(change -> causes.remove(change.getCause()));
    return causes.stream().map(cause -> fit(stock, cause, difference.withOnly(cause))).toList();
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
