package io.catchflow.models.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.SimulatedStock;
import io.catchflow.models.Stocks;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ShapeConfiguration;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ShapeAnalysisTest {
  private static final double HERRINGS = -0.5;
  private static final double CODS = 0.7;
  private static final double SLOPE = 0.6;
  private static final double SD = 0.4;
  private static final Map<String, Stock> STOCKS = simulated();
  private static final List<ShapeFit> FITS = ShapeAnalysis.PUBLISHED.run(STOCKS, () -> {}).fits();

  /** Two orders by three lengths, each with six shapes at even quantiles of their distribution. */
  private static Map<String, Stock> simulated() {
    var random = new Random(7);
    Map<String, Stock> stocks = new TreeMap<>();
    for (int i = 0; i < 36; i++) {
      double lmaxCm = 25 << (i % 3);
      double mean = (i % 2 == 0 ? HERRINGS : CODS) + SLOPE * Math.log(lmaxCm / 50);
      double z =
          new NormalDistribution().inverseCumulativeProbability((Math.floorDiv(i, 6) + 0.5) / 6);
      var curve = new ProductionCurve(10_000, 800, Math.exp(mean + SD * z));
      var truth = SimulatedStock.of(curve, 30, 0.01, random);
      stocks.put("s" + i, described(truth, i % 2 == 0 ? "Clupeiformes" : "Gadiformes", lmaxCm));
    }
    return stocks;
  }

  private static Stock described(SimulatedStock truth, String order, @Nullable Double lmaxCm) {
    var traits =
        new Traits(order, null, null, null, null, lmaxCm, null, null, null, null, null, null);
    return new Stock(
        Stocks.series(truth.catches()),
        traits,
        PriorOverrides.NONE,
        null,
        List.of(),
        List.of(Trials.exactBiomass(truth)));
  }

  private static void assertNear(ShapeFit.@Nullable Coefficient found, double truth) {
    double error = Objects.requireNonNull(Objects.requireNonNull(found).standardError());
    assertThat(error).isBetween(0.03, 0.25);
    assertThat(found.value()).isCloseTo(truth, within(2.5 * error));
  }

  @Test
  void recoversTheOrdersTheSlopeAndTheScatter() {
    ShapeFit both = FITS.get(3);

    assertNear(both.groups().get(0).logShape(), HERRINGS);
    assertNear(both.groups().get(1).logShape(), CODS);
    assertNear(both.slope(), SLOPE);
    assertNear(both.sd(), SD);
    assertThat(both.groups().get(0).centreLmaxCm()).isCloseTo(50, within(1e-9));
    assertThat(FITS).allMatch(ShapeFit::converged).allMatch(fit -> fit.aic() >= both.aic());
  }

  @Test
  void aLargerConfigurationIsNeverLessLikely() {
    double[] logs = FITS.stream().mapToDouble(ShapeFit::logLikelihood).toArray();

    assertThat(new double[] {logs[0], logs[1], logs[3]}).isSorted();
    assertThat(new double[] {logs[0], logs[2]}).isSorted();
    assertThat(FITS).extracting(ShapeFit::parameters).containsExactly(110, 111, 111, 112);
  }

  @Test
  void theReducedCurvatureIsThatOfTheProfileLikelihood() {
    var stocks = STOCKS.values().stream().limit(6).toList();
    var likelihoods =
        stocks.stream()
            .map(
                s ->
                    new MarginalLikelihood(
                        BiomassSeries.of(s).orElseThrow(), ErrorMixture.PUBLISHED))
            .toList();
    var members =
        stocks.stream().map(s -> new ShapeDesign.Member("all", s.traits().lmaxCm())).toList();
    var profile =
        new HyperLikelihood(
            new ShapeDesign(ShapeConfiguration.LENGTH, members),
            likelihoods,
            likelihoods.stream().map(l -> l.minimum(0.1, -0.5)).toList(),
            () -> {});
    Objective plain = profile::value;
    double[] hyper = {0.1, 0.3, -0.5};

    Expansion reduced = profile.expand(hyper);

    Expansion differences = plain.expand(hyper);
    assertThat(reduced.gradient()).containsExactly(differences.gradient(), within(0.01));
    for (int i = 0; i < hyper.length; i++) {
      assertThat(reduced.curvature()[i]).containsExactly(differences.curvature()[i], within(0.1));
    }
  }

  @Test
  void theDeltaMethodFollowsTheFormula() {
    ShapeFit pooled = FITS.get(0);
    ShapeFit.Group group = pooled.groups().get(0);
    double n = Math.exp(group.logShape().value());
    double ratio = Math.pow(n, -1 / (n - 1));
    double slope = ratio * (n * Math.log(n) - n + 1) / ((n - 1) * (n - 1));

    assertThat(group.bmsyOverK().value()).isCloseTo(ratio, within(1e-9));
    assertThat(group.bmsyOverK().sd()).isCloseTo(slope * pooled.sd().value(), within(1e-6));
    assertThat(group.shape().sd()).isCloseTo(n * pooled.sd().value(), within(1e-6));
    assertThat(pooled.stocks())
        .allMatch(s -> s.lowShape() < s.shape() && s.shape() < s.highShape());
  }

  @Test
  void leavesOutWhatItsLimitsExcludeAndNeedsLengthsForASlope() {
    var random = new Random(1);
    Map<String, Stock> stocks = new HashMap<>();
    for (String id : List.of("a", "b", "c")) {
      stocks.put(
          id, described(SimulatedStock.of(Trials.SCHAEFER, 25, 0.05, random), "Zeiformes", null));
    }
    stocks.put(
        "short",
        described(SimulatedStock.of(Trials.SCHAEFER, 19, 0.05, random), "Zeiformes", null));
    var rich = SimulatedStock.ordinary();
    rich.catches()[5] = 30_000;
    stocks.put("rich", described(rich, "Gadiformes", null));

    var result = ShapeAnalysis.PUBLISHED.run(stocks, () -> {});
    var lenient = new ShapeAnalysis(19, 4, ErrorMixture.PUBLISHED).run(stocks, () -> {});

    assertThat(result.leftOut()).containsOnlyKeys("short", "rich");
    assertThat(result.fits())
        .extracting(ShapeFit::configuration)
        .containsExactly(ShapeConfiguration.POOLED, ShapeConfiguration.ORDER);
    assertThat(lenient.leftOut()).isEmpty();
    assertThat(lenient.fits().get(1).groups())
        .extracting(ShapeFit.Group::name)
        .containsExactly("Other");
  }
}
