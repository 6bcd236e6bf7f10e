package io.catchflow.models.statespace;

import static io.catchflow.models.statespace.StateSpacePosterior.BETA;
import static io.catchflow.models.statespace.StateSpacePosterior.EXTRA_SD;
import static io.catchflow.models.statespace.StateSpacePosterior.parameter;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.statespace.BiomassHistories.History;
import io.catchflow.models.statespace.LogPrior.Proper;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.CatchSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** What is published of the stocks that a fit drew. */
final class PosteriorStocks {
  /** The number of draws kept for diagnostics. */
  private static final int KEPT = 400;

  private final CatchSeries catches;
  private final Specification model;
  private final List<History> stocks;

  PosteriorStocks(CatchSeries catches, Specification model, BiomassHistories histories) {
    this.catches = catches;
    this.model = model;
    this.stocks = histories.kept();
  }

  List<YearStatus> years(ClassLimits limits) {
    List<YearStatus> years = new ArrayList<>();
    double[] ffmsy = new double[stocks.size()];
    double[] bbmsy = new double[stocks.size()];
    for (int t = 0; t < catches.length(); t++) {
      for (int i = 0; i < ffmsy.length; i++) {
        bbmsy[i] = stocks.get(i).bbmsy()[t];
        ffmsy[i] = catches.tonnes(t) / (bbmsy[i] * stocks.get(i).curve().msyTonnes());
      }
      years.add(
          new YearStatus(
              catches.firstYear() + t,
              Summary.of(bbmsy),
              Summary.of(ffmsy),
              limits.probabilities(bbmsy),
              Arrays.stream(ffmsy).filter(f -> f > 1).count() / (double) ffmsy.length));
    }
    return years;
  }

  /**
   * The stock's parameters, and each series' own, which are numbered if there are several.
   *
   * @param logs the chains' draws of a parameter's logarithm, by its number
   */
  Map<String, Summary> parameters(int series, IntFunction<double[]> logs) {
    Map<String, Summary> parameters = new HashMap<>();
    named()
        .forEach(
            (name, value) ->
                parameters.put(name, Summary.of(stocks.stream().mapToDouble(value).toArray())));
    for (int j = 0; j < series; j++) {
      String suffix = series > 1 ? "_" + (j + 1) : "";
      parameters.put(
          (model.usesCvs() ? "extra_sd" : "observation_sd") + suffix,
          own(logs.apply(parameter(j, EXTRA_SD))));
      if (model.beta().slope(0) != 0) {
        parameters.put("beta" + suffix, own(logs.apply(parameter(j, BETA))));
      }
    }
    return parameters;
  }

  private Summary own(double[] logs) {
    return Summary.of(stocks.stream().mapToDouble(s -> PortableMath.exp(logs[s.draw()])).toArray());
  }

  private boolean isSchaefer() {
    return model.shape().slope(0) == 0;
  }

  private Map<String, ToDoubleFunction<History>> named() {
    Map<String, ToDoubleFunction<History>> named = new LinkedHashMap<>();
    if (isSchaefer()) {
      named.put("r", stock -> 2 * stock.curve().fmsy());
    }
    named.put("k", stock -> stock.curve().capacityTonnes());
    named.put("msy", stock -> stock.curve().msyTonnes());
    named.put("bmsy", stock -> stock.curve().bmsyTonnes());
    named.put("fmsy", stock -> stock.curve().fmsy());
    named.put("shape", stock -> stock.curve().shape());
    named.put("bmsy_over_k", stock -> ProductionCurve.peakDepletion(stock.curve().shape()));
    named.put("process_sd", History::processSd);
    return named;
  }

  Optional<Caveat> caveat() {
    long under = stocks.stream().filter(stock -> stock.curve().shape() < 1).count();
    if (2 * under <= stocks.size()) {
      return Optional.empty();
    }
    return Optional.of(
        new Caveat(
            "fmsy_shape_below_one",
            ("The shape n is under 1 in %s%% of the draws. Production per tonne then has no limit"
                    + " as the stock falls, so Fmsy and F/Fmsy flatter a depleted stock.")
                .formatted(Math.round(100.0 * under / stocks.size()))));
  }

  /** Stocks to project, at the end of the last year of catch. */
  List<ProductionFit.Draw> draws() {
    return stocks.stream()
        .limit(KEPT)
        .map(
            stock ->
                new ProductionFit.Draw(
                    stock.curve(),
                    stock.curve().bmsyTonnes() * stock.bbmsy()[catches.length()],
                    stock.processSd()))
        .toList();
  }

  /** The parameters before any data, the catches included, and after. */
  List<ProductionFit.Update> updates(UniformRandomProvider random) {
    ToDoubleFunction<Proper> draw = prior -> prior.log(prior.draw(random));
    List<History> before = new ArrayList<>();
    for (int i = 0; i < KEPT; i++) {
      ProductionCurve curve =
          model.curve(
              draw.applyAsDouble(model.size()),
              draw.applyAsDouble(model.fmsy()),
              draw.applyAsDouble(model.shape()),
              catches.maxTonnes());
      double processSd = StrictMath.exp(draw.applyAsDouble(model.processSd()));
      before.add(new History(i, curve, processSd, new double[0]));
    }
    Map<String, ToDoubleFunction<History>> learned = named();
    if (isSchaefer()) {
      learned.keySet().removeAll(Set.of("shape", "bmsy_over_k"));
    }
    return learned.entrySet().stream()
        .map(
            entry ->
                new ProductionFit.Update(
                    entry.getKey(),
                    before.stream().map(entry.getValue()::applyAsDouble).toList(),
                    stocks.stream().limit(KEPT).map(entry.getValue()::applyAsDouble).toList()))
        .toList();
  }
}
