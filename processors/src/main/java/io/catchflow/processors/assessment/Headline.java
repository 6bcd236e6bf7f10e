package io.catchflow.processors.assessment;

import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Provenance;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.YearEstimate;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** Chooses a stock's headline, the first method that answered, and makes its status record. */
public final class Headline {
  /** Stands wherever a number from catch alone does. */
  public static final String SCREENING_NOTE =
      "Status from catch alone is a screening tool, not quota advice.";

  private static final String CARRIED_NOTE =
      "An assessment brought up to date from catch is a screening tool, not quota advice.";

  private Headline() {}

  /**
   * Makes the record.
   *
   * @param results in order of preference; at least one
   */
  public static StockStatus choose(StockSeries series, List<MethodResult> results, Instant now) {
    StockInput input = series.getInput();
    SortedMap<Integer, Double> fitted = CatchHistory.fitted(input.getLandings());
    List<Flag> flags = new ArrayList<>(input.getFlags());
    StockStatus.Builder status =
        StockStatus.newBuilder()
            .setStock(series.getStock())
            .setRevision(series.getRevision())
            .setName(input.getName())
            .setSpecies(input.getSpecies())
            .setArea(input.getArea())
            .setAreaName(input.getAreaName())
            .setYear(fitted.isEmpty() ? null : fitted.lastKey())
            .setLandings(input.getLandings())
            .setSeries(input.getSeries())
            .setEstimates(results)
            .setProvenance(
                new Provenance(
                    series.getInputHash(), series.getRecipe(), series.getChangedAt(), now));

    MethodResult preferred = results.get(0);
    Optional<MethodResult> answer = results.stream().filter(r -> r.getReason() == null).findFirst();
    if (answer.isEmpty()) {
      return status
          .setReason(preferred.getReason())
          .setDetail(preferred.getDetail())
          .setFlags(flags)
          .build();
    }
    MethodResult headline = answer.get();
    if (preferred.getReason() != null) {
      String message = preferred.getMethod() + " gave no estimate. " + preferred.getDetail();
      flags.add(new Flag("fallback_method", message, List.of()));
    }
    boolean catchOnly = headline.getEvidence() != Evidence.PAST_ASSESSMENT;
    if (catchOnly && input.getSeries().stream().anyMatch(p -> p.getKind() == SeriesKind.BBMSY)) {
      String message =
          "The headline does not use the past assessment. Only ensemble reads one, if it is under"
              + " 40 years old.";
      flags.add(new Flag("assessment_not_used", message, List.of()));
    }
    flags.addAll(headline.getFlags());
    YearEstimate last = headline.getYears().get(headline.getYears().size() - 1);
    return status
        .setMethod(headline.getMethod())
        .setEvidence(headline.getEvidence())
        .setStatus(classOf(last.getBbmsy().getQ50(), series.getRecipe()))
        .setBbmsy(last.getBbmsy())
        .setFfmsy(last.getFfmsy())
        .setProbabilities(last.getProbabilities())
        .setDetail(
            (headline.getDetail() + " " + (catchOnly ? SCREENING_NOTE : CARRIED_NOTE)).strip())
        .setFlags(flags)
        .build();
  }

  private static StatusClass classOf(double bbmsy, Recipe recipe) {
    if (bbmsy < recipe.getOverfishedBelow()) {
      return StatusClass.OVERFISHED;
    }
    return bbmsy > recipe.getUnderfishedAbove()
        ? StatusClass.UNDERFISHED
        : StatusClass.MAXIMALLY_SUSTAINABLY_FISHED;
  }
}
