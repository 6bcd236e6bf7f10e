package io.catchflow.processors.assessment;

import io.catchflow.processors.ecosystem.StockPlaces;
import io.catchflow.processors.kinds.KindOfSeries;
import io.catchflow.processors.records.Findings;
import io.catchflow.processors.records.RecordFlags;
import io.catchflow.processors.records.RecordHeadline;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Provenance;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.YearEstimate;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;

/**
 * Makes a stock's status record. Its headline is a current assessment, else the first method that
 * answered.
 */
public final class Headline {
  /** Stands wherever a number from catch alone does. */
  public static final String SCREENING_NOTE =
      "Status from catch alone is a screening tool, not quota advice.";

  private static final String CARRIED_NOTE =
      "An assessment brought up to date from catch is a screening tool, not quota advice.";

  private static final String FITTED_NOTE =
      "A production model's status is no substitute for a reviewed assessment.";

  private Headline() {}

  /**
   * Makes the record.
   *
   * @param results in order of preference; at least one
   */
  public static StockStatus choose(StockSeries series, List<MethodResult> results, Instant now) {
    return RecordHeadline.apply(estimated(series, results, now));
  }

  private static StockStatus estimated(
      StockSeries series, List<MethodResult> results, Instant now) {
    StockInput input = series.getInput();
    SortedMap<Integer, Double> fitted = CatchHistory.fitted(input.getLandings());
    SteepnessStage steepness = SteepnessStage.of(input.getTraits());
    Set<Flag> flags = new LinkedHashSet<>(input.getFlags());
    flags.addAll(IndexFlags.of(input));
    flags.addAll(IndexFlags.msyBelowBound(results));
    flags.addAll(steepness.flags());
    RecordFlags.onlyListed(series).ifPresent(flags::add);
    StockStatus.Builder status =
        StockStatus.newBuilder()
            .setStock(series.getStock())
            .setRevision(series.getRevision())
            .setName(input.getName())
            .setSpecies(input.getSpecies())
            .setArea(input.getArea())
            .setAreaName(StockPlaces.areaName(input))
            .setYear(fitted.isEmpty() ? null : fitted.lastKey())
            .setLandings(input.getLandings())
            .setSeries(input.getSeries())
            .setAssessments(input.getAssessments())
            .setLists(series.getLists())
            .setEstimates(results)
            .setReferencePoints(steepness.points())
            .setPlace(StockPlaces.of(input))
            .setProvenance(
                new Provenance(
                    series.getInputHash(), series.getRecipe(), series.getChangedAt(), now));

    MethodResult preferred = results.get(0);
    Optional<MethodResult> answer = results.stream().filter(r -> r.getReason() == null).findFirst();
    if (answer.isEmpty()) {
      return status
          .setReason(preferred.getReason())
          .setDetail(preferred.getDetail())
          .setFlags(List.copyOf(flags))
          .build();
    }
    MethodResult headline = answer.get();
    if (preferred.getReason() != null) {
      String message = preferred.getMethod() + " gave no estimate. " + preferred.getDetail();
      flags.add(new Flag("fallback_method", message, List.of()));
    }
    passedOver(input, headline).ifPresent(flags::add);
    flags.addAll(headline.getFlags());
    YearEstimate last = headline.getYears().get(headline.getYears().size() - 1);
    return status
        .setYear(last.getYear())
        .setMethod(headline.getMethod())
        .setEvidence(headline.getEvidence())
        .setStatus(Findings.classOf(last.getBbmsy().getQ50(), series.getRecipe()))
        .setBbmsy(last.getBbmsy())
        .setFfmsy(last.getFfmsy())
        .setOverfishing(last.getOverfishing())
        .setMsy(headline.getParameters().get("msy"))
        .setProbabilities(last.getProbabilities())
        .setDetail(
            (headline.getDetail() + " " + note(headline.getEvidence(), input, last.getYear()))
                .strip())
        .setFlags(List.copyOf(flags))
        .build();
  }

  /** A flag if the stock has a better kind of evidence than the headline rests on. */
  private static Optional<Flag> passedOver(StockInput input, MethodResult headline) {
    Evidence best =
        input.getSeries().stream()
            .flatMap(point -> KindOfSeries.of(point.getKind()).stream())
            .map(KindOfSeries::evidence)
            .max(Comparator.naturalOrder())
            .orElse(Evidence.CATCH_ONLY);
    if (best.compareTo(headline.getEvidence()) <= 0) {
      return Optional.empty();
    }
    return Optional.of(
        best == Evidence.PAST_ASSESSMENT
            ? new Flag(
                "assessment_not_used",
                "The headline does not use the past assessment. Only ensemble carries one forward,"
                    + " if it is under 40 years old.",
                List.of())
            : new Flag(
                "series_not_used",
                "The stock has a series of the kind "
                    + (best == Evidence.INDEX ? "relative or effort" : "biomass")
                    + ", but the headline rests on weaker evidence.",
                List.of()));
  }

  /** A B/Bmsy that a series states for the headline's own year is no result of ours to qualify. */
  private static String note(Evidence evidence, StockInput input, int year) {
    boolean stated =
        input.getSeries().stream()
            .anyMatch(it -> it.getKind() == SeriesKind.BBMSY && it.getYear() == year);
    return switch (stated && evidence != Evidence.CATCH_ONLY ? Evidence.ASSESSMENT : evidence) {
      case ASSESSMENT -> "";
      case INDEX, BIOMASS -> FITTED_NOTE;
      case PAST_ASSESSMENT -> CARRIED_NOTE;
      case CATCH_ONLY, NONE, OTHER -> SCREENING_NOTE;
    };
  }
}
