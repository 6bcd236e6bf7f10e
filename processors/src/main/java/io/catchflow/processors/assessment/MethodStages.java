package io.catchflow.processors.assessment;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the recipe's methods on one stock. Every method gives a result, whatever the others do. */
public final class MethodStages {
  private static final Logger LOG = LoggerFactory.getLogger(MethodStages.class);

  private final BiConsumer<MethodResult, Duration> timings;
  private final StatusModel model;
  private final Map<String, StatusMethod> methods;

  /**
   * Creates stages that can follow recipes that name this model or the shipped one.
   *
   * @param timings is told how long each fit took
   */
  public MethodStages(BiConsumer<MethodResult, Duration> timings, StatusModel model) {
    this.timings = timings;
    this.model = model;
    this.methods =
        MethodCatalogue.using(model).stream().collect(Collectors.toMap(StatusMethod::name, m -> m));
  }

  /** The context in which a recipe's methods fit a stock. */
  public static FitContext context(String stock, Recipe recipe) {
    ClassLimits limits = new ClassLimits(recipe.getOverfishedBelow(), recipe.getUnderfishedAbove());
    return new FitContext(
        stock, recipe.getSeed(), limits, recipe.getOptions(), recipe.getMethods());
  }

  /** The production-fit stage: runs those of the stock's production models that have yet to run. */
  public void fitProductionModels(FitRequest stock) {
    for (String name : stock.methods()) {
      if (methods.get(name) instanceof ProductionMethod && !stock.has(name)) {
        stock.addProductionFit(run(name, stock));
      }
    }
  }

  /**
   * The status stage: runs the rest. The ensemble reuses their fits, so it goes last, and each
   * method is timed for its own work.
   */
  public void estimateStatus(FitRequest stock) {
    stock.methods().stream()
        .filter(name -> !stock.has(name))
        .sorted(Comparator.comparing(name -> methods.get(name) instanceof Ensemble))
        .forEach(name -> stock.add(run(name, stock)));
  }

  /** Both stages. */
  public List<MethodResult> estimate(FitRequest stock) {
    fitProductionModels(stock);
    estimateStatus(stock);
    return stock.results();
  }

  /** Runs the methods in their order of preference, only until one answers. */
  public List<MethodResult> estimateHeadline(FitRequest stock) {
    for (String name : stock.methods()) {
      MethodResult result = run(name, stock);
      stock.add(result);
      if (result.getReason() == null) {
        break;
      }
    }
    return stock.results();
  }

  private MethodResult run(String name, FitRequest stock) {
    String wanted = stock.series().getRecipe().getModel();
    boolean own = wanted.equals(model.hash());
    StatusMethod method = own ? methods.get(name) : StatusMethods.named(name).orElse(null);
    if (method == null) {
      String message = "This instance has no such method. Run one version on all instances.";
      return MethodResults.of(name, "", 0, new NoEstimate(Reason.FAILED, message));
    }
    if (!own && MethodCatalogue.usesModel(method) && !wanted.equals(StatusModel.shipped().hash())) {
      String message =
          "This instance does not have the model "
              + wanted
              + ". Give every instance the same --model.";
      return MethodResults.of(name, method.version(), 0, new NoEstimate(Reason.FAILED, message));
    }
    long start = System.nanoTime();
    MethodResult result =
        MethodResults.of(
            name, method.version(), stock.context().seedOf(method), outcome(method, stock));
    timings.accept(result, Duration.ofNanos(System.nanoTime() - start));
    return result;
  }

  private static Outcome outcome(StatusMethod method, FitRequest stock) {
    StockSeries series = stock.series();
    if (CatchHistory.fitted(series.getInput().getLandings()).isEmpty()) {
      return new NoEstimate(
          Reason.NO_LANDINGS,
          "No landing has a figure. Send landings under this id, or check its spelling.");
    }
    try {
      Outcome outcome = stock.outcome(method);
      return method instanceof ProductionMethod
          ? IndexFlags.withMsyBound(stock.stock(), outcome)
          : outcome;
    } catch (RuntimeException e) {
      LOG.error("{} failed on {}", method.name(), BadInput.quote(series.getStock()), e);
      return NoEstimate.failure(e);
    }
  }
}
