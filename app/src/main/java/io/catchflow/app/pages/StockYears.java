package io.catchflow.app.pages;

import io.catchflow.processors.areas.AreaMembers;
import io.catchflow.processors.records.Findings;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.YearEstimate;
import io.catchflow.schemas.internal.AreaMember;
import io.catchflow.schemas.internal.MemberYear;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stock in each year in which it counts, with the probability and the weight that its area's
 * shares give it. The pages list an earlier year's stocks from this.
 */
public final class StockYears {
  /** In the order of {@code packed.js}. */
  private static final List<StatusClass> CLASSES =
      List.of(
          StatusClass.UNASSESSED,
          StatusClass.OVERFISHED,
          StatusClass.MAXIMALLY_SUSTAINABLY_FISHED,
          StatusClass.UNDERFISHED);

  private record Standing(
      int year,
      StatusClass status,
      boolean stated,
      @Nullable Double bbmsy,
      @Nullable Double low,
      @Nullable Double high,
      @Nullable Double ffmsy) {}

  private record Counted(MemberYear member, Standing standing) {}

  private StockYears() {}

  /** The stock's id and revision, the evidence of its estimate, and its years as {@link Steps}. */
  public static Map<String, Object> packed(StockStatus status) {
    List<Counted> rows = counted(status);
    Steps steps =
        new Steps()
            .column(rows, it -> it.member().getYear())
            .column(rows, it -> it.member().getYear() - it.standing().year())
            .column(rows, it -> CLASSES.indexOf(it.standing().status()))
            .column(rows, it -> it.standing().stated() ? 1 : 0)
            .column(rows, it -> Steps.ratio(it.standing().bbmsy()))
            .column(rows, it -> Steps.ratio(it.standing().low()))
            .column(rows, it -> Steps.ratio(it.standing().high()))
            .column(rows, it -> Steps.ratio(it.standing().ffmsy()))
            .column(rows, it -> Steps.chance(overfished(it.member().getProbabilities())))
            .column(rows, it -> Steps.tonnes(it.member().getRecentTonnes()));
    Map<String, Object> packed = new LinkedHashMap<>();
    packed.put("stock", status.getStock());
    packed.put("revision", status.getRevision());
    packed.put(
        "evidence", Findings.estimate(status).map(MethodResult::getEvidence).orElse(Evidence.NONE));
    packed.put("steps", steps.toString());
    return packed;
  }

  private static @Nullable Double overfished(@Nullable ClassShares probabilities) {
    return probabilities == null ? null : probabilities.getOverfished();
  }

  private static List<Counted> counted(StockStatus status) {
    AreaMember member = AreaMembers.of(status);
    Map<Integer, Standing> own = standings(status);
    List<Counted> rows = new ArrayList<>();
    int year = member.getYears().isEmpty() ? 0 : member.getYears().get(0).getYear();
    int maxAge = status.getProvenance().getRecipe().getRecordMaxAge();
    MemberYear part = AreaMembers.in(year, member.getYears(), maxAge);
    while (part != null) {
      Standing none = new Standing(year, StatusClass.UNASSESSED, false, null, null, null, null);
      Standing standing =
          part.getCarried() ? rows.get(rows.size() - 1).standing() : own.getOrDefault(year, none);
      rows.add(new Counted(part, standing));
      part = AreaMembers.in(++year, member.getYears(), maxAge);
    }
    return rows;
  }

  /** A year's assessment stands over its estimate, and the headline over both. */
  private static Map<Integer, Standing> standings(StockStatus status) {
    Recipe recipe = status.getProvenance().getRecipe();
    Map<Integer, Standing> years = new HashMap<>();
    for (YearEstimate it :
        Findings.estimate(status).map(MethodResult::getYears).orElse(List.of())) {
      StatusClass itsClass = Findings.classOf(it.getBbmsy().getQ50(), recipe);
      years.put(
          it.getYear(), standing(it.getYear(), itsClass, false, it.getBbmsy(), it.getFfmsy()));
    }
    for (StockAssessment it : Findings.standing(status.getAssessments()).values()) {
      if (Findings.givesClass(it)) {
        years.put(it.getYear(), stated(it, recipe));
      }
    }
    Integer year = status.getYear();
    if (year != null && status.getProbabilities() != null) {
      boolean stated = status.getEvidence() == Evidence.ASSESSMENT;
      years.put(
          year, standing(year, status.getStatus(), stated, status.getBbmsy(), status.getFfmsy()));
    }
    return years;
  }

  private static Standing stated(StockAssessment it, Recipe recipe) {
    boolean bounded = Objects.nonNull(it.getBbmsyLow()) && Objects.nonNull(it.getBbmsyHigh());
    return new Standing(
        it.getYear(),
        Findings.classOf(it, recipe),
        true,
        it.getBbmsy(),
        bounded ? it.getBbmsyLow() : it.getBbmsy(),
        bounded ? it.getBbmsyHigh() : it.getBbmsy(),
        it.getFfmsy());
  }

  private static Standing standing(
      int year, StatusClass status, boolean stated, @Nullable Quantiles b, @Nullable Quantiles f) {
    Double ffmsy = f == null ? null : f.getQ50();
    return b == null
        ? new Standing(year, status, stated, null, null, null, ffmsy)
        : new Standing(year, status, stated, b.getQ50(), b.getQ025(), b.getQ975(), ffmsy);
  }
}
