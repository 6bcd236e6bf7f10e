package io.catchflow.processors.records;

import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.ClassProbabilities;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockStatus;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** What a stock's assessments of record come to, once later ones have replaced earlier ones. */
public final class Findings {
  private Findings() {}

  /**
   * The finding that stands for each year: the latest issued. One that gives F/Fmsy alone says
   * nothing of the class, and so replaces only the F/Fmsy of the one before it.
   *
   * @param assessments those of one year in the order of their issue
   */
  public static NavigableMap<Integer, StockAssessment> standing(List<StockAssessment> assessments) {
    NavigableMap<Integer, StockAssessment> standing = new TreeMap<>();
    for (StockAssessment assessment : assessments) {
      standing.merge(
          assessment.getYear(),
          assessment,
          (earlier, later) ->
              givesClass(later) || !givesClass(earlier) ? later : withPressure(earlier, later));
    }
    return standing;
  }

  private static StockAssessment withPressure(StockAssessment earlier, StockAssessment later) {
    return StockAssessment.newBuilder(earlier)
        .setFfmsy(later.getFfmsy())
        .setFfmsyLow(later.getFfmsyLow())
        .setFfmsyHigh(later.getFfmsyHigh())
        .build();
  }

  /** Whether nothing that was issued later for its year replaces the assessment at this place. */
  public static boolean stands(List<StockAssessment> assessments, int index) {
    StockAssessment one = assessments.get(index);
    return assessments.stream()
        .skip(index + 1L)
        .takeWhile(later -> later.getYear() == one.getYear())
        .noneMatch(later -> givesClass(later) || !givesClass(one));
  }

  /** Whether the assessment states a class, or a B/Bmsy from which one follows. */
  public static boolean givesClass(StockAssessment assessment) {
    return assessment.getClass$() != null || assessment.getBbmsy() != null;
  }

  /** The stated class, else that of the stated B/Bmsy, else UNASSESSED. */
  public static StatusClass classOf(StockAssessment assessment, Recipe recipe) {
    if (assessment.getClass$() != null) {
      return assessment.getClass$();
    }
    return assessment.getBbmsy() == null
        ? StatusClass.UNASSESSED
        : classOf(assessment.getBbmsy(), recipe);
  }

  /** The class of a B/Bmsy. Both limits belong to the middle class. */
  public static StatusClass classOf(double bbmsy, Recipe recipe) {
    if (bbmsy < recipe.getOverfishedBelow()) {
      return StatusClass.OVERFISHED;
    }
    return bbmsy > recipe.getUnderfishedAbove()
        ? StatusClass.UNDERFISHED
        : StatusClass.MAXIMALLY_SUSTAINABLY_FISHED;
  }

  /** Catchflow's own estimate, which stands beside any record: that of the headline's method. */
  public static Optional<MethodResult> estimate(StockStatus status) {
    return status.getEstimates().stream()
        .filter(result -> result.getMethod().equals(status.getMethod()))
        .findAny();
  }

  /** Certain of the class, unless the assessment gives bounds. It must give a class. */
  public static ClassShares probabilities(StockAssessment assessment, Recipe recipe) {
    SplitLognormal ratio = SplitLognormal.biomass(assessment);
    if (ratio != null && ratio.hasBounds()) {
      ClassProbabilities p =
          new ClassLimits(recipe.getOverfishedBelow(), recipe.getUnderfishedAbove())
              .probabilities(ratio::below);
      return new ClassShares(p.overfished(), p.maximallySustainablyFished(), p.underfished());
    }
    return certain(classOf(assessment, recipe));
  }

  /** All the probability in one class. */
  public static ClassShares certain(StatusClass status) {
    return new ClassShares(
        status == StatusClass.OVERFISHED ? 1.0 : 0.0,
        status == StatusClass.MAXIMALLY_SUSTAINABLY_FISHED ? 1.0 : 0.0,
        status == StatusClass.UNDERFISHED ? 1.0 : 0.0);
  }
}
