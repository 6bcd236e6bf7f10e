package io.catchflow.models.statespace;

import static io.catchflow.models.Stocks.context;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.SimulatedStock;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Both methods on simulated stocks. Their parameters lie within the priors but off their centres,
 * so the medians may lean a little, and the intervals must still cover.
 */
class RecoveryTest {
  private static final int STOCKS = 24;

  private record Trial(Summary estimate, double truth) {}

  private static void assertRecovers(
      ProductionMethod method,
      Function<Random, SimulatedStock> stocks,
      Index.Kind kind,
      double sd) {
    var random = new Random(11);
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < STOCKS; i++) {
      SimulatedStock truth = stocks.apply(random);
      Stock stock = truth.with(truth.index(kind, i % 2 * 0.6, sd, random));
      var fit = (Estimate) method.estimate(stock, context(Map.of(method.name() + ".draws", 200.0)));
      trials.add(new Trial(fit.last().bbmsy(), truth.lastBbmsy()));
      trials.add(new Trial(fit.parameters().get("msy"), truth.curve().msyTonnes()));
      trials.add(new Trial(fit.parameters().get("k"), truth.curve().capacityTonnes()));
    }

    Summary errors =
        Summary.of(
            trials.stream().mapToDouble(t -> Math.log(t.estimate.q50() / t.truth)).toArray());
    assertThat(errors.q50()).isCloseTo(0, within(0.2));
    assertThat(errors.q75() - errors.q25()).isLessThan(0.45);
    assertThat(share(trials, t -> t.estimate.q025() < t.truth && t.truth < t.estimate.q975()))
        .isGreaterThan(0.87);
    assertThat(share(trials, t -> t.estimate.q25() < t.truth && t.truth < t.estimate.q75()))
        .isBetween(0.33, 0.7);
  }

  private static double share(List<Trial> trials, Predicate<Trial> covered) {
    return (double) trials.stream().filter(covered).count() / trials.size();
  }

  @Test
  void bayesSchaeferCoversTheTruthAsOftenAsItClaims() {
    assertRecovers(
        new BayesSchaefer(),
        r -> SimulatedStock.of(new ProductionCurve(1e4, r.nextDouble(500, 1500), 2), 25, 0.05, r),
        Index.Kind.RELATIVE,
        0.08);
  }

  @ParameterizedTest
  @CsvSource({"RELATIVE, 0.15", "BIOMASS, 0.05"})
  void bayesPellaCoversTheTruthAsOftenAsItClaims(Index.Kind kind, double noiseSd) {
    assertRecovers(
        new BayesPella(),
        r -> {
          double shape = Math.exp(r.nextGaussian(0.25, 0.5));
          double msy = 1e4 * ProductionCurve.peakDepletion(shape) * r.nextDouble(0.06, 0.25);
          return SimulatedStock.of(new ProductionCurve(1e4, msy, shape), 30, 0.12, r);
        },
        kind,
        noiseSd);
  }
}
