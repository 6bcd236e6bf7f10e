package io.catchflow.models.statespace;

import static io.catchflow.models.Stocks.context;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.SimulatedStock;
import io.catchflow.models.Stocks;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.statespace.Series.Scale;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StateSpacePosteriorTest {
  private static final SimulatedStock TRUTH = SimulatedStock.ordinary();
  private static final PriorOverrides PROFILE =
      new PriorOverrides(
          Map.of(
              Prior.K, new Range(3000, 40_000),
              Prior.R, new Range(0.1, 0.9),
              Prior.PROCESS_SD, new Range(0.05, 0.3),
              Prior.MID, new Range(0.2, 0.6),
              Prior.FINAL, new Range(0, 0.7)),
          1995);

  private static StateSpacePosterior posterior(
      boolean pella, PriorOverrides priors, Map<String, Double> options) {
    var random = new Random(5);
    var stock =
        new Stock(
            Stocks.series(TRUTH.catches()),
            Traits.UNKNOWN,
            priors,
            null,
            List.of(new Assessment(2000, 0.7, 0.2), new Assessment(2004, 0.8, null)),
            List.of(
                TRUTH.survey(),
                TRUTH.index(Index.Kind.RELATIVE, 0.7, 0.2, random),
                TRUTH.index(Index.Kind.BIOMASS, 0.25, 0.1, random)));
    var choices = new PriorChoices(stock);
    return new StateSpacePosterior(
        stock.catches(),
        JoinedSeries.of(stock, pella ? Set.of(Scale.values()) : Set.of(Scale.RELATIVE)).series(),
        pella
            ? BayesPella.priors(stock, context(options), choices)
            : BayesSchaefer.priors(stock, context(options), choices));
  }

  static Stream<Named<StateSpacePosterior>> posteriors() {
    var free =
        Map.of(
            "bayes-schaefer.k-prior", 1.0,
            "bayes-schaefer.free-start", 1.0,
            "bayes-schaefer.free-beta", 1.0);
    return Stream.of(
        Named.of("Schaefer", posterior(false, PriorOverrides.NONE, Map.of())),
        Named.of("Schaefer, all free", posterior(false, PriorOverrides.NONE, free)),
        Named.of("Pella", posterior(true, PriorOverrides.NONE, Map.of())),
        Named.of("Pella with a profile", posterior(true, PROFILE, Map.of())));
  }

  @ParameterizedTest
  @MethodSource("posteriors")
  void hasTheGradientThatFiniteDifferencesGive(StateSpacePosterior posterior) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    double[] gradient = new double[posterior.dimension()];
    double[] unused = gradient.clone();
    for (int trial = 0; trial < 20; trial++) {
      double[] position = Arrays.stream(posterior.start(random)).map(u -> 2 * u).toArray();
      double noise = 1e-7 * Math.abs(posterior.logDensity(position, gradient));
      for (int i = 0; i < position.length; i++) {
        position[i] += 1e-5;
        double above = posterior.logDensity(position, unused);
        position[i] -= 2e-5;
        double slope = (above - posterior.logDensity(position, unused)) / 2e-5;
        position[i] += 1e-5;

        assertThat(gradient[i]).isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope)) + noise));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 1.00001, 2, 5})
  void stepsBiomassByTheProductionCurve(double shape) {
    var curve = new ProductionCurve(900, 60, shape);
    double bmsy = curve.bmsyTonnes();
    double error = Math.log(520 / (500 + curve.surplusTonnes(500) - 80)) / 0.1;

    double density =
        new Dynamics(new double[] {80})
            .add(
                new double[] {Math.log(500 / bmsy), Math.log(520 / bmsy)},
                new double[2],
                Math.log(bmsy),
                curve.fmsy(),
                shape,
                Math.log(0.1));

    assertThat(density).isCloseTo(-error * error / 2 - Math.log(0.1), within(1e-8));
  }

  @Test
  void guidesAPathToTheNormalWithTheGivenPrecision() {
    // Q = [4 -1; -1 2] has the determinant 7, and with r = (1, 5) the mean is (1, 3).
    var guide = new PathGuide(2);
    guide.diagonal[0] = 4;
    guide.diagonal[1] = 2;
    guide.band[0] = -1;
    guide.pull[0] = 1;
    guide.pull[1] = 5;

    assertThat(guide.push(new double[2], 0)).isCloseTo(-Math.log(7) / 2, within(1e-12));
    assertThat(guide.path).containsExactly(new double[] {1, 3}, within(1e-12));
  }
}
