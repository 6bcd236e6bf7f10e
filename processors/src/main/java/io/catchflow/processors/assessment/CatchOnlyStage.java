package io.catchflow.processors.assessment;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the recipe's methods on one stock. Every method gives a result, whatever the others do. */
public final class CatchOnlyStage {
  private static final Logger LOG = LoggerFactory.getLogger(CatchOnlyStage.class);

  private final BiConsumer<MethodResult, Duration> timings;

  /** Creates a stage that reports how long each fit took. */
  public CatchOnlyStage(BiConsumer<MethodResult, Duration> timings) {
    this.timings = timings;
  }

  public List<MethodResult> estimate(StockSeries series) {
    return series.getRecipe().getMethods().stream().map(name -> run(name, series)).toList();
  }

  private MethodResult run(String name, StockSeries series) {
    StatusMethod method = StatusMethods.named(name).orElse(null);
    if (method == null) {
      String message = "This instance has no such method. Run one version on all instances.";
      return MethodResults.of(name, "", 0, new NoEstimate(Reason.FAILED, message));
    }
    Recipe recipe = series.getRecipe();
    ClassLimits limits = new ClassLimits(recipe.getOverfishedBelow(), recipe.getUnderfishedAbove());
    FitContext context =
        new FitContext(series.getStock(), recipe.getSeed(), limits, recipe.getOptions());
    long start = System.nanoTime();
    MethodResult result =
        MethodResults.of(
            name, method.version(), context.seedOf(method), outcome(method, series, context));
    timings.accept(result, Duration.ofNanos(System.nanoTime() - start));
    return result;
  }

  private static Outcome outcome(StatusMethod method, StockSeries series, FitContext context) {
    if (CatchHistory.fitted(series.getInput().getLandings()).isEmpty()) {
      return new NoEstimate(
          Reason.NO_LANDINGS,
          "No landing has a figure. Send landings under this id, or check its spelling.");
    }
    try {
      Stock stock = ModelInputs.stock(series.getInput());
      return method.estimate(stock, context);
    } catch (RuntimeException e) {
      LOG.error("{} failed on {}", method.name(), BadInput.quote(series.getStock()), e);
      return new NoEstimate(Reason.FAILED, "The method failed; please report this: " + e);
    }
  }
}
