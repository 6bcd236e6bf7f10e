package io.catchflow.models.likelihood;

import static io.catchflow.models.Stocks.context;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.SimulatedStock;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** Fits of simulated stocks, and how their estimates and intervals stand to the truth. */
final class Trials {
  static final ProductionCurve SCHAEFER = new ProductionCurve(10_000, 1000, 2);

  private final Map<String, List<Double>> errors = new HashMap<>();
  private final Map<String, Integer> covered = new HashMap<>();
  private int answered;

  /** Fits {@code count} stocks that {@code truths} draws and {@code series} observes. */
  Trials(
      ProductionMethod method,
      Map<String, Double> options,
      int count,
      Function<Random, SimulatedStock> truths,
      BiFunction<SimulatedStock, Random, Index> series) {
    Random random = new Random(11);
    for (int i = 0; i < count; i++) {
      SimulatedStock truth = truths.apply(random);
      Stock stock = truth.with(series.apply(truth, random));
      var context = new FitContext("trial " + i, 1, ClassLimits.FAO, options);
      if (method.estimate(stock, context) instanceof Estimate estimate) {
        answered++;
        note("msy", parameter(estimate, "msy"), truth.curve().msyTonnes());
        note("bmsy", parameter(estimate, "bmsy"), truth.curve().bmsyTonnes());
        note("fmsy", parameter(estimate, "fmsy"), truth.curve().fmsy());
        note("bbmsy", estimate.last().bbmsy(), truth.lastBbmsy());
      }
    }
  }

  private void note(String name, Summary found, double truth) {
    errors.computeIfAbsent(name, key -> new ArrayList<>()).add(Math.log(found.q50() / truth));
    covered.merge(name, found.q025() <= truth && truth <= found.q975() ? 1 : 0, Integer::sum);
  }

  /** Every quantity's median error is small, and its 95% interval covers about that often. */
  void assertRecovered(int leastAnswered, double bias, double leastCoverage) {
    assertThat(answered).isGreaterThanOrEqualTo(leastAnswered);
    errors.forEach(
        (name, logs) ->
            assertThat(logs.stream().sorted().toList().get(answered / 2))
                .as(name)
                .isCloseTo(0, within(bias)));
    assertThat(covered.values())
        .allSatisfy(
            count -> assertThat((double) count / answered).isGreaterThanOrEqualTo(leastCoverage));
    assertThat(covered.values())
        .as("intervals that never miss are too wide")
        .anyMatch(count -> count < answered);
  }

  static Estimate estimate(ProductionMethod method, Stock stock, Map<String, Double> options) {
    Outcome outcome = method.estimate(stock, context(options));
    assertThat(outcome).isInstanceOf(Estimate.class);
    return (Estimate) outcome;
  }

  static Summary parameter(Estimate estimate, String name) {
    return Objects.requireNonNull(estimate.parameters().get(name), name);
  }

  static List<String> flags(Estimate estimate) {
    return estimate.caveats().stream().map(Caveat::code).toList();
  }

  static Index keeping(Index index, Predicate<Index.Point> kept) {
    return new Index(index.name(), index.kind(), index.points().stream().filter(kept).toList());
  }

  static Index exactBiomass(SimulatedStock truth) {
    return truth.index(Index.Kind.BIOMASS, 0, 0, new Random(0));
  }
}
