package io.catchflow.processors.records;

import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.SeriesPoint;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockStatus;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;

/**
 * Which of FAO's three tiers a stock's status amounts to: 1 for a formal assessment, 2 for a
 * production model with an index or effort, and 3 for a weight of evidence, as catch alone is.
 */
public final class Tiers {
  private static final int FORMAL = 1;
  private static final int PRODUCTION_MODEL = 2;
  private static final int WEIGHT_OF_EVIDENCE = 3;

  private final NavigableMap<Integer, StockAssessment> standing;
  private final List<SeriesPoint> series;
  private final Evidence evidence;
  private final int maxAge;

  private Tiers(StockStatus status) {
    standing = Findings.standing(status.getAssessments());
    series = status.getSeries();
    evidence = Findings.estimate(status).map(MethodResult::getEvidence).orElse(Evidence.NONE);
    maxAge = status.getProvenance().getRecipe().getRecordMaxAge();
  }

  public static Tiers of(StockStatus status) {
    return new Tiers(status);
  }

  /** The stated tier. Without one, a ratio is a formal assessment and a class alone a judgement. */
  public static int stated(StockAssessment assessment) {
    boolean hasRatio = assessment.getBbmsy() != null || assessment.getFfmsy() != null;
    return Objects.requireNonNullElse(assessment.getTier(), hasRatio ? FORMAL : WEIGHT_OF_EVIDENCE);
  }

  /**
   * The tier of the status in a year. An assessment gives its own year its tier, and also the
   * estimates that rest on it, for as long as it stays on record.
   */
  public int in(int year) {
    StockAssessment own = standing.get(year);
    if (own != null && Findings.givesClass(own)) {
      return stated(own);
    }
    int tier = WEIGHT_OF_EVIDENCE;
    if (evidence == Evidence.CATCH_ONLY) {
      return tier;
    }
    for (StockAssessment recent : standing.subMap(year - maxAge, true, year, true).values()) {
      // With F/Fmsy alone, the class is still that of a production model.
      int best = Findings.givesClass(recent) ? FORMAL : PRODUCTION_MODEL;
      tier = Math.min(tier, Math.max(stated(recent), best));
    }
    boolean fitted = evidence == Evidence.INDEX || evidence == Evidence.BIOMASS;
    for (SeriesPoint point : series) {
      double age = year - Math.floor(point.getYear());
      if (point.getKind() == SeriesKind.BBMSY && age >= 0 && age <= maxAge) {
        return FORMAL;
      } else if (fitted && age >= 0) {
        tier = Math.min(tier, PRODUCTION_MODEL);
      }
    }
    return tier;
  }
}
