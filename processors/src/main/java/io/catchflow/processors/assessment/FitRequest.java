package io.catchflow.processors.assessment;

import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.kinds.KindOfSeries;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.ProductionFits;
import io.catchflow.schemas.Provenance;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One stock on its way through the stages, which add their results and share their fits. */
public final class FitRequest {
  private final StockSeries series;
  private final FitContext context;
  private final Map<String, MethodResult> results = new HashMap<>();
  private final List<MethodResult> productionFits = new ArrayList<>();
  private final boolean sharesFits;
  private @Nullable Stock stock;
  private Ensemble.@Nullable Fit headline;

  public FitRequest(StockSeries series) {
    this.series = series;
    this.context = MethodStages.context(series.getStock(), series.getRecipe());
    this.sharesFits = false;
    series.getProductionFits().forEach(this::addProductionFit);
  }

  /** An assessment that shares the fits which the context already holds of this very stock. */
  public FitRequest(StockSeries series, Stock stock, FitContext context) {
    this.series = series;
    this.stock = stock;
    this.context = context;
    this.sharesFits = true;
  }

  public StockSeries series() {
    return series;
  }

  FitContext context() {
    return context;
  }

  /** Always the same instance, since the context knows its fits by it. */
  Stock stock() {
    if (stock == null) {
      stock = ModelInputs.stock(series.getInput());
    }
    return stock;
  }

  /** The method's outcome. The ensemble's posterior is kept, so that projecting needs no refit. */
  Outcome outcome(StatusMethod method) {
    if (method instanceof Ensemble ensemble && !sharesFits) {
      headline = ensemble.fit(stock(), context);
      return headline.outcome();
    }
    return context.outcome(method, stock());
  }

  /** Hands the ensemble's fit over, so that a batch does not hold every stock's posterior. */
  Optional<Ensemble.Fit> takeEnsembleFit() {
    Optional<Ensemble.Fit> fit = Optional.ofNullable(headline);
    headline = null;
    return fit;
  }

  private boolean hasIndex() {
    return series.getInput().getSeries().stream()
        .anyMatch(p -> KindOfSeries.feedsProductionModels(p.getKind()));
  }

  /** The names of the methods to run, in the order of preference for the headline. */
  List<String> methods() {
    Stream<String> more = hasIndex() ? series.getRecipe().getWithIndex().stream() : Stream.of();
    return Stream.concat(series.getRecipe().getMethods().stream(), more).distinct().toList();
  }

  boolean has(String method) {
    return results.containsKey(method);
  }

  void add(MethodResult result) {
    results.put(result.getMethod(), result);
  }

  void addProductionFit(MethodResult result) {
    add(result);
    productionFits.add(result);
  }

  /** The series with its production models' results, so that the next stage need not fit them. */
  public StockSeries withProductionFits() {
    return StockSeries.newBuilder(series).setProductionFits(List.copyOf(productionFits)).build();
  }

  /** The results so far, in the order of preference. */
  public List<MethodResult> results() {
    return methods().stream().map(results::get).filter(Objects::nonNull).toList();
  }

  /** The record for a stock that has an index, or had one: that replaces the fits made of it. */
  public Optional<ProductionFits> productionFits(Instant now) {
    if (!hasIndex() && !series.getEverIndexed()) {
      return Optional.empty();
    }
    return Optional.of(
        new ProductionFits(
            series.getStock(),
            series.getRevision(),
            List.copyOf(productionFits),
            IndexFlags.of(series.getInput()),
            new Provenance(series.getInputHash(), series.getRecipe(), series.getChangedAt(), now)));
  }
}
