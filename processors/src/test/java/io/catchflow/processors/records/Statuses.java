package io.catchflow.processors.records;

import io.catchflow.processors.assessment.Headline;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.NoEstimateReason;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.SeriesPoint;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.YearEstimate;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Status records as the pipeline makes them, from a literal estimate and assessments. */
public final class Statuses {
  public static final Recipe RECIPE = Recipe.newBuilder().build();

  private final String stock;
  private final List<AnnualCatch> landings = new ArrayList<>();
  private final List<YearEstimate> years = new ArrayList<>();
  private final List<StockAssessment> assessments = new ArrayList<>();
  private final List<SeriesPoint> series = new ArrayList<>();
  private final List<ListEntry> lists = new ArrayList<>();
  private Evidence evidence = Evidence.CATCH_ONLY;

  public Statuses(String stock) {
    this.stock = stock;
  }

  public static StockAssessment.Builder by(String source, int year) {
    return StockAssessment.newBuilder().setSource(source).setYear(year);
  }

  public Statuses landing(int from, int to, double tonnes) {
    for (int year = from; year <= to; year++) {
      landings.add(AnnualCatch.newBuilder().setYear(year).setTonnes(tonnes).build());
    }
    return this;
  }

  /** The estimate for some years: lognormal, with a 95% interval from half to double its median. */
  public Statuses estimating(int from, int to, double median) {
    StockAssessment same =
        by("", 0).setBbmsy(median).setBbmsyLow(median / 2).setBbmsyHigh(median * 2).build();
    for (int year = from; year <= to; year++) {
      years.add(
          YearEstimate.newBuilder()
              .setYear(year)
              .setBbmsy(SplitLognormal.biomass(same).quantiles())
              .setProbabilities(Findings.probabilities(same, RECIPE))
              .build());
    }
    return this;
  }

  public Statuses restingOn(Evidence best) {
    evidence = best;
    return this;
  }

  public Statuses with(StockAssessment.Builder assessment) {
    assessments.add(assessment.build());
    return this;
  }

  public Statuses with(SeriesKind kind, double year, double value) {
    series.add(
        SeriesPoint.newBuilder()
            .setIndex("WG")
            .setKind(kind)
            .setYear(year)
            .setValue(value)
            .build());
    return this;
  }

  public Statuses on(String list, String group) {
    lists.add(ListEntry.newBuilder().setList(list).setStock(stock).setGroup(group).build());
    return this;
  }

  public StockStatus status() {
    StockInput input =
        StockInput.newBuilder()
            .setLandings(landings)
            .setSeries(series)
            .setAssessments(assessments)
            .build();
    MethodResult.Builder result = MethodResult.newBuilder().setMethod("m").setYears(years);
    return Headline.choose(
        StockSeries.newBuilder()
            .setStock(stock)
            .setInput(input)
            .setLists(lists)
            .setRecipe(RECIPE)
            .build(),
        List.of(
            (years.isEmpty()
                    ? result.setReason(NoEstimateReason.TOO_SHORT)
                    : result.setEvidence(evidence))
                .build()),
        Instant.EPOCH);
  }
}
