package io.catchflow.processors.assessment;

import io.catchflow.models.outlook.HarvestRule;
import io.catchflow.models.outlook.NoAdvice;
import io.catchflow.models.outlook.Outlook;
import io.catchflow.models.outlook.Projection;
import io.catchflow.models.status.FitContext;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Advice;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.NoAdviceReason;
import io.catchflow.schemas.ProjectedYear;
import io.catchflow.schemas.StockProjection;
import io.catchflow.schemas.StockStatus;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds the projections and the catch advice to a stock's status, from the headline's posterior. */
public final class OutlookStage {
  private static final Logger LOG = LoggerFactory.getLogger(OutlookStage.class);
  private static final int YEARS = 10;
  private static final double[] LEVELS = {0.025, 0.25, 0.5, 0.75, 0.975};

  private static final String HEADLINE = "ensemble";

  private OutlookStage() {}

  /** The status with its advice, which is never null. A defect here leaves the status as it is. */
  public static StockStatus withOutlook(FitRequest request, StockStatus status) {
    Advice.Builder advice =
        Advice.newBuilder().setStock(status.getStock()).setRevision(status.getRevision());
    try {
      advice.setRule(HarvestRule.of(request.context()).name());
      Optional<Outlook> outlook = outlook(request, status);
      if (outlook.isPresent()) {
        status.put("projections", projections(outlook.get(), request.context()));
        advise(outlook.get(), advice);
      } else {
        advice.setReason(NoAdviceReason.NOT_PROJECTED).setDetail(whyNot(status));
      }
    } catch (RuntimeException e) {
      LOG.error("the outlook failed on {}", BadInput.quote(status.getStock()), e);
      advice
          .setReason(NoAdviceReason.OTHER)
          .setDetail("The projection failed; please report this: " + e);
    }
    status.put("advice", advice.build());
    return status;
  }

  private static Optional<Outlook> outlook(FitRequest request, StockStatus status) {
    List<String> flags = status.getFlags().stream().map(Flag::getCode).toList();
    return request
        .takeEnsembleFit()
        .filter(fit -> HEADLINE.equals(status.getMethod()))
        .flatMap(fit -> Outlook.ofHeadline(fit, request.stock(), request.context(), flags));
  }

  private static String whyNot(StockStatus status) {
    return status.getMethod() == null || status.getMethod().equals(HEADLINE)
        ? "There is too little catch to project the stock. Its landings, with a survey, effort or"
            + " an assessment, would earn advice."
        : "The headline is that of %s, and only ensemble's is projected here. 'catchflow diagnose' projects a production model."
            .formatted(status.getMethod());
  }

  private static void advise(Outlook outlook, Advice.Builder advice) {
    advice.setYear(outlook.year());
    NoAdvice none = outlook.noAdvice();
    if (none != null) {
      advice.setReason(NoAdviceReason.valueOf(none.cause().name())).setDetail(none.message());
    } else {
      HarvestRule.Result ruled = outlook.ruled();
      advice
          .setTonnes(ruled.tonnes())
          .setCatchAtFmsy(MethodResults.quantiles(ruled.catchAtFmsy()))
          .setDetail(ruled.explanation());
    }
  }

  private static List<StockProjection> projections(Outlook outlook, FitContext context) {
    return outlook.policies().stream()
        .map(policy -> toRecord(outlook.under(policy, YEARS, context)))
        .toList();
  }

  private static StockProjection toRecord(Projection future) {
    return new StockProjection(
        future.policy().code(),
        future.sentence(),
        future.years().stream()
            .map(
                y ->
                    new ProjectedYear(y.year(), MethodResults.quantiles(y.bbmsy()), y.overfished()))
            .toList(),
        Arrays.stream(LEVELS)
            .boxed()
            .flatMap(level -> future.yearsToRebuild(level).stream().boxed())
            .toList());
  }
}
