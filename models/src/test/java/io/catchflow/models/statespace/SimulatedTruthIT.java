package io.catchflow.models.statespace;

import static io.catchflow.models.Stocks.context;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.SimulatedStock;
import io.catchflow.models.Stocks;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Both methods on simulated stocks. */
class SimulatedTruthIT {
  private static final int STOCKS = 24;

  private record Trial(Summary estimate, double truth) {}

  /** Checks the intervals' coverage, and returns the medians' errors in the log. */
  private static Summary assertCovers(
      ProductionMethod method,
      Function<Random, SimulatedStock> stocks,
      Index.Kind kind,
      double sd,
      PriorOverrides priors) {
    var random = new Random(11);
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < STOCKS; i++) {
      SimulatedStock truth = stocks.apply(random);
      List<Index> series = List.of(truth.index(kind, i % 2 * 0.6, sd, random));
      var stock =
          new Stock(
              Stocks.series(truth.catches()), Traits.UNKNOWN, priors, null, List.of(), series);
      var fit = (Estimate) method.estimate(stock, context(Map.of(method.name() + ".draws", 200.0)));
      trials.add(new Trial(fit.last().bbmsy(), truth.lastBbmsy()));
      trials.add(new Trial(fit.parameters().get("msy"), truth.curve().msyTonnes()));
      trials.add(new Trial(fit.parameters().get("k"), truth.curve().capacityTonnes()));
    }

    Summary errors =
        Summary.of(
            trials.stream().mapToDouble(t -> Math.log(t.estimate.q50() / t.truth)).toArray());
    assertThat(errors.q75() - errors.q25()).isLessThan(0.45);
    assertThat(share(trials, t -> t.estimate.q025() < t.truth && t.truth < t.estimate.q975()))
        .isGreaterThan(0.87);
    assertThat(share(trials, t -> t.estimate.q25() < t.truth && t.truth < t.estimate.q75()))
        .isBetween(0.33, 0.7);
    return errors;
  }

  private static double share(List<Trial> trials, Predicate<Trial> covered) {
    return (double) trials.stream().filter(covered).count() / trials.size();
  }

  private static SimulatedStock pella(Random random) {
    double shape = Math.exp(random.nextGaussian(0.25, 0.5));
    double msy = 1e4 * ProductionCurve.peakDepletion(shape) * random.nextDouble(0.06, 0.25);
    return SimulatedStock.of(new ProductionCurve(1e4, msy, shape), 30, 0.12, random);
  }

  @Test
  void bayesSchaeferRecoversTheTruth() {
    Summary errors =
        assertCovers(
            new BayesSchaefer(),
            r ->
                SimulatedStock.of(
                    new ProductionCurve(1e4, r.nextDouble(500, 1500), 2), 25, 0.05, r),
            Index.Kind.RELATIVE,
            0.08,
            PriorOverrides.NONE);

    assertThat(errors.q50()).isCloseTo(0, within(0.1));
  }

  @Test
  void bayesPellaRecoversTheTruthFromABiomassSeries() {
    Summary errors =
        assertCovers(
            new BayesPella(),
            SimulatedTruthIT::pella,
            Index.Kind.BIOMASS,
            0.05,
            PriorOverrides.NONE);

    assertThat(errors.q50()).isCloseTo(0, within(0.1));
  }

  /** An index says little of the scale, so the medians lean wherever the priors do. */
  @Test
  void bayesPellaCoversTheTruthFromAnIndexWithItsOwnPriorsOrAProfiles() {
    var right =
        new PriorOverrides(
            Map.of(
                Prior.R,
                new Range(0.12, 0.5),
                Prior.K,
                new Range(2000, 50_000),
                Prior.START,
                new Range(0.8, 1)),
            null);

    Summary usual =
        assertCovers(
            new BayesPella(),
            SimulatedTruthIT::pella,
            Index.Kind.RELATIVE,
            0.15,
            PriorOverrides.NONE);
    Summary informed =
        assertCovers(new BayesPella(), SimulatedTruthIT::pella, Index.Kind.RELATIVE, 0.15, right);

    assertThat(usual.q50()).isCloseTo(0, within(0.15));
    assertThat(informed.q50()).isCloseTo(0, within(0.2));
  }
}
