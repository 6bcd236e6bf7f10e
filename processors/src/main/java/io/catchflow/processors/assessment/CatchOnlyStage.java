package io.catchflow.processors.assessment;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.StatusModel;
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
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the recipe's methods on one stock. Every method gives a result, whatever the others do. */
public final class CatchOnlyStage {
  private static final Logger LOG = LoggerFactory.getLogger(CatchOnlyStage.class);

  private final BiConsumer<MethodResult, Duration> timings;
  private final StatusModel model;
  private final List<StatusMethod> methods;

  /** Creates a stage with the shipped model, that reports how long each fit took. */
  public CatchOnlyStage(BiConsumer<MethodResult, Duration> timings) {
    this(timings, StatusModel.shipped());
  }

  /** Creates a stage that can follow recipes that name this model or the shipped one. */
  public CatchOnlyStage(BiConsumer<MethodResult, Duration> timings, StatusModel model) {
    this.timings = timings;
    this.model = model;
    this.methods = StatusMethods.using(model);
  }

  /** The context in which a recipe's methods fit a stock. */
  public static FitContext context(String stock, Recipe recipe) {
    ClassLimits limits = new ClassLimits(recipe.getOverfishedBelow(), recipe.getUnderfishedAbove());
    return new FitContext(
        stock, recipe.getSeed(), limits, recipe.getOptions(), recipe.getMethods());
  }

  public List<MethodResult> estimate(StockSeries series) {
    // One instance of the stock, since the context knows its fits by it.
    IdentityHashMap<StockInput, Stock> made = new IdentityHashMap<>();
    return estimate(
        series,
        () -> made.computeIfAbsent(series.getInput(), ModelInputs::stock),
        context(series.getStock(), series.getRecipe()));
  }

  /** The same, sharing whatever fits of the series' stock the context already holds. */
  public List<MethodResult> estimate(
      StockSeries series, Supplier<Stock> stock, FitContext context) {
    return series.getRecipe().getMethods().stream()
        .map(name -> run(name, series, stock, context))
        .toList();
  }

  private MethodResult run(
      String name, StockSeries series, Supplier<Stock> stock, FitContext context) {
    String wanted = series.getRecipe().getModel();
    boolean own = wanted.equals(model.hash());
    StatusMethod method =
        (own ? methods : StatusMethods.all())
            .stream().filter(m -> m.name().equals(name)).findAny().orElse(null);
    if (method == null) {
      String message = "This instance has no such method. Run one version on all instances.";
      return MethodResults.of(name, "", 0, new NoEstimate(Reason.FAILED, message));
    }
    if (!own && StatusMethods.usesModel(method) && !wanted.equals(StatusModel.shipped().hash())) {
      String message =
          "This instance does not have the model "
              + wanted
              + ". Give every instance the same --model.";
      return MethodResults.of(name, method.version(), 0, new NoEstimate(Reason.FAILED, message));
    }
    long start = System.nanoTime();
    MethodResult result =
        MethodResults.of(
            name,
            method.version(),
            context.seedOf(method),
            outcome(method, series, stock, context));
    timings.accept(result, Duration.ofNanos(System.nanoTime() - start));
    return result;
  }

  private static Outcome outcome(
      StatusMethod method, StockSeries series, Supplier<Stock> stock, FitContext context) {
    if (CatchHistory.fitted(series.getInput().getLandings()).isEmpty()) {
      return new NoEstimate(
          Reason.NO_LANDINGS,
          "No landing has a figure. Send landings under this id, or check its spelling.");
    }
    try {
      return context.outcome(method, stock.get());
    } catch (RuntimeException e) {
      LOG.error("{} failed on {}", method.name(), BadInput.quote(series.getStock()), e);
      return NoEstimate.failure(e);
    }
  }
}
