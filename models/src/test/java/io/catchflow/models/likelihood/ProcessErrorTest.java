package io.catchflow.models.likelihood;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.likelihood.Trials.exactBiomass;
import static io.catchflow.models.likelihood.Trials.parameter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.SimulatedStock;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ShapeConfiguration;
import io.catchflow.models.production.ShapePrior;
import io.catchflow.models.production.ShapePriors;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Traits;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessErrorTest {
  private static final ProcessError METHOD = new ProcessError();
  private static final SimulatedStock TRUTH = SimulatedStock.ordinary();
  private static final BiomassSeries SERIES =
      BiomassSeries.of(TRUTH.with(exactBiomass(TRUTH))).orElseThrow();

  private static double normal(double x, double sd) {
    return Math.exp(-x * x / (2 * sd * sd)) / (sd * Math.sqrt(2 * Math.PI));
  }

  @ParameterizedTest
  @CsvSource({"0.05, 20", "0.3, 3", "0, 20"})
  void itsLikelihoodIsThePlainIntegral(double share, double width) {
    double spacing = Math.log(400) / 49;
    double integral = 0;
    for (int i = 0; i < 50; i++) {
      double logShape = Math.log(0.1) + i * spacing;
      var curve = new ProductionCurve(11_000, 900, Math.exp(logShape));
      double density = normal(logShape - 0.3, 0.6) * spacing * (i % 49 == 0 ? 0.5 : 1);
      for (int t = 0; t < 29; t++) {
        double b = TRUTH.biomass()[t];
        double error =
            Math.log(
                TRUTH.biomass()[t + 1]
                    / Math.max(1e-9, b + curve.surplusTonnes(b) - TRUTH.catches()[t]));
        density *= (1 - share) * normal(error, 0.06) + share * normal(error, width * 0.06);
      }
      integral += density;
    }
    double[] x = {
      Math.log(11_000 / SERIES.unitTonnes()),
      Math.log(900.0 / 11_000),
      Math.log(0.06),
      0.3,
      Math.log(0.6)
    };

    double value = new MarginalLikelihood(SERIES, new ErrorMixture(share, width)).value(x);

    assertThat(value).isCloseTo(-Math.log(integral), within(0.02));
  }

  @Test
  void itsDerivativesAreThoseOfItsValue() {
    var likelihood = new MarginalLikelihood(SERIES, ErrorMixture.PUBLISHED);
    Objective plain = likelihood::value;
    var random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double[] x = {
        random.nextDouble(-0.5, 1),
        random.nextDouble(-3, -1),
        random.nextDouble(-3, -1),
        random.nextDouble(),
        random.nextDouble(-1, 0)
      };

      Expansion exact = likelihood.expand(x);

      Expansion differences = plain.expand(x);
      for (int i = 0; i < x.length; i++) {
        double size = 1 + Arrays.stream(exact.curvature()[i]).map(Math::abs).max().orElseThrow();
        assertThat(exact.gradient()[i]).isCloseTo(differences.gradient()[i], within(1e-4 * size));
        assertThat(exact.curvature()[i])
            .containsExactly(differences.curvature()[i], within(0.02 * size));
      }
    }
  }

  @Test
  void recoversStocksWhoseShapesComeFromThePrior() {
    ShapePrior prior = ShapePriors.of(Traits.UNKNOWN, context(Map.of()));
    Function<Random, SimulatedStock> truths =
        random -> {
          double shape = Math.exp(random.nextGaussian(prior.logMean(), prior.logSd()));
          return SimulatedStock.of(new ProductionCurve(10_000, 800, shape), 40, 0.06, random);
        };

    new Trials(
            METHOD,
            Map.of("process-error.draws", 300.0),
            60,
            truths,
            (truth, random) -> exactBiomass(truth))
        .assertRecovered(58, 0.07, 0.86);
  }

  @Test
  void anOutlierMovesThePlainNormalFitAndNotTheRobustOne() {
    var points =
        exactBiomass(TRUTH).points().stream()
            .map(p -> new Index.Point(p.time(), p.value() * (p.year() == 1999 ? 3 : 1), null))
            .toList();
    var stock = TRUTH.with(new Index("biomass", Index.Kind.BIOMASS, points));

    var robust = Trials.estimate(METHOD, stock, Map.of());
    var noShare = Trials.estimate(METHOD, stock, Map.of("process-error.outlier-share", 0.0));
    var noWidth = Trials.estimate(METHOD, stock, Map.of("process-error.outlier-width", 1.0));

    assertThat(parameter(robust, "process_sd").q50()).isBetween(0.03, 0.07);
    assertThat(parameter(noShare, "process_sd").q50())
        .isGreaterThan(0.2)
        .isCloseTo(parameter(noWidth, "process_sd").q50(), within(1e-4));
  }

  @Test
  void followsTheShapePriorThatItIsGiven() {
    var options =
        new ShapePriors.Term(ShapeConfiguration.POOLED, "pooled", Math.log(0.5), 0.1, null)
            .options();

    var found = Trials.estimate(METHOD, TRUTH.with(exactBiomass(TRUTH)), options);

    assertThat(parameter(found, "shape").q50()).isCloseTo(0.5, within(0.08));
    assertThat(Trials.flags(found)).contains("fmsy_shape_below_one");
  }
}
