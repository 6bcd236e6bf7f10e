package io.catchflow.processors.records;

import io.catchflow.models.stock.StatedRatio;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.SeriesPoint;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.YearEstimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts what someone has assessed before what Catchflow estimates. An assessment is the headline, as
 * it was stated, if no landings are newer or no method has an estimate for a later year.
 */
public final class RecordHeadline {
  /**
   * These say that the methods passed evidence over, which is moot once they are not the headline.
   */
  private static final Set<String> OF_THE_ESTIMATE =
      Set.of("assessment_not_used", "series_not_used", "fallback_method");

  private RecordHeadline() {}

  /** The status with its record, its tier and, where one applies, the stated headline. */
  public static StockStatus apply(StockStatus estimated) {
    StockStatus status = estimated;
    Optional<StockAssessment> record = latest(estimated);
    Optional<StockAssessment> headline = headline(estimated, record);
    if (record.isPresent() || headline.isPresent()) {
      StockStatus.Builder builder = StockStatus.newBuilder(estimated);
      List<Flag> flags = new ArrayList<>(estimated.getFlags());
      if (headline.isPresent()) {
        state(headline.get(), estimated, builder);
        flags.removeIf(flag -> OF_THE_ESTIMATE.contains(flag.getCode()));
      }
      statePressure(estimated, builder);
      record.ifPresent(it -> flags.addAll(RecordFlags.of(estimated, it)));
      status =
          builder
              .setOfRecord(record.map(it -> filledIn(it, estimated)).orElse(null))
              .setFlags(flags)
              .build();
    }
    if (status.getBbmsy() != null) {
      // A builder would copy every year of every method, for each stock.
      status.put("tier", Tiers.of(status).in(Objects.requireNonNull(status.getYear())));
    }
    return status;
  }

  /** The latest finding that gives a class, and failing that the latest of all. */
  private static Optional<StockAssessment> latest(StockStatus status) {
    return Findings.standing(status.getAssessments()).values().stream()
        .max(Comparator.comparing(Findings::givesClass).thenComparingInt(StockAssessment::getYear));
  }

  private static Optional<StockAssessment> headline(
      StockStatus estimated, Optional<StockAssessment> record) {
    Optional<StockAssessment> classed = record.filter(Findings::givesClass);
    // An estimate ends before the landings do if those are all zero.
    int newest =
        Math.min(lastLandings(estimated), Objects.requireNonNullElse(estimated.getYear(), 0));
    Optional<StockAssessment> current = classed.filter(it -> it.getYear() >= newest);
    if (current.isPresent() || estimated.getBbmsy() != null) {
      return current;
    }
    // Without an estimate, the last point of a series of B/Bmsy is the best that is known.
    Stream<StockAssessment> series =
        estimated.getSeries().stream()
            .filter(point -> point.getKind() == SeriesKind.BBMSY && !point.getSuperseded())
            .map(RecordHeadline::asAssessment);
    return Stream.concat(series, classed.stream())
        .reduce((held, next) -> next.getYear() >= held.getYear() ? next : held);
  }

  private static int lastLandings(StockStatus status) {
    SortedMap<Integer, Double> fitted = CatchHistory.fitted(status.getLandings());
    return fitted.isEmpty() ? 0 : fitted.lastKey();
  }

  private static StockAssessment asAssessment(SeriesPoint point) {
    StatedRatio ratio = StatedRatio.of(point.getValue(), point.getCv());
    return StockAssessment.newBuilder()
        .setYear((int) point.getYear())
        .setSource(point.getIndex())
        .setBbmsy(ratio.value())
        .setBbmsyLow(ratio.low())
        .setBbmsyHigh(ratio.high())
        .build();
  }

  private static void state(StockAssessment stated, StockStatus estimated, StockStatus.Builder to) {
    Recipe recipe = estimated.getProvenance().getRecipe();
    StatusClass status = Findings.classOf(stated, recipe);
    Optional<YearEstimate> own =
        Findings.estimate(estimated).stream()
            .flatMap(result -> result.getYears().stream())
            .filter(year -> year.getYear() == stated.getYear())
            .findAny();
    SplitLognormal biomass = SplitLognormal.biomass(stated);
    Quantiles estimate = own.map(YearEstimate::getBbmsy).orElse(estimated.getBbmsy());
    to.setYear(stated.getYear())
        .setEvidence(Evidence.ASSESSMENT)
        .setStatus(status)
        .setBbmsy(biomass != null ? biomass.quantiles() : WithinClass.of(status, estimate, recipe))
        .setFfmsy(own.map(YearEstimate::getFfmsy).orElse(null))
        .setOverfishing(own.map(YearEstimate::getOverfishing).orElse(null))
        .setProbabilities(Findings.probabilities(stated, recipe))
        .setReason(null)
        .setDetail(detail(stated, biomass, recipe));
  }

  private static String detail(
      StockAssessment stated, @Nullable SplitLognormal biomass, Recipe recipe) {
    String how =
        biomass == null
            ? "It gives a class alone, so the range of B/Bmsy is Catchflow's, within that class."
            : biomass.hasBounds() ? "" : "It gives no bounds, so none are shown.";
    return "As assessed by %s for %s: %s. %s %s"
        .formatted(
            stated.getSource(),
            stated.getYear(),
            RecordFlags.finding(stated, recipe),
            how,
            Objects.requireNonNullElse(stated.getNote(), ""))
        .replace("  ", " ")
        .strip();
  }

  /** F/Fmsy and MSY are the stated ones if the headline's year has any, whoever gave its class. */
  private static void statePressure(StockStatus estimated, StockStatus.Builder to) {
    NavigableMap<Integer, StockAssessment> standing = Findings.standing(estimated.getAssessments());
    if (to.getBbmsy() == null
        && !standing.isEmpty()
        && standing.lastKey() >= lastLandings(estimated)) {
      to.setYear(standing.lastKey());
    }
    StockAssessment stated = to.getYear() == null ? null : standing.get(to.getYear());
    SplitLognormal pressure = stated == null ? null : SplitLognormal.pressure(stated);
    if (pressure != null) {
      to.setFfmsy(pressure.quantiles()).setOverfishing(1 - pressure.below(Math.nextUp(1.0)));
    }
    if (stated != null && stated.getMsy() != null) {
      double msy = stated.getMsy();
      to.setMsy(new SplitLognormal(msy, msy, msy).quantiles());
    }
  }

  private static StockAssessment filledIn(StockAssessment record, StockStatus status) {
    StatusClass stated = Findings.classOf(record, status.getProvenance().getRecipe());
    return StockAssessment.newBuilder(record)
        .setClass$(stated == StatusClass.UNASSESSED ? null : stated)
        .setTier(Tiers.stated(record))
        .build();
  }
}
