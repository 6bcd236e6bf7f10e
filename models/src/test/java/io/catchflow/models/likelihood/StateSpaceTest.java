package io.catchflow.models.likelihood;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.likelihood.Trials.SCHAEFER;
import static io.catchflow.models.likelihood.Trials.parameter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.SimulatedStock;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.Index;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateSpaceTest {
  private static final StateSpace METHOD = new StateSpace();

  /** The likelihood of the logarithms by a filter on a fine grid, with the first state flat. */
  private static double gridLogLikelihood(
      SimulatedStock truth, Index index, double process, double measurement) {
    double spacing = 0.01;
    double[] logs = IntStream.range(0, 400).mapToDouble(i -> Math.log(600) + i * spacing).toArray();
    double[] mass = new double[logs.length];
    Arrays.fill(mass, spacing);
    var processError = new NormalDistribution(0, process);
    var measurementError = new NormalDistribution(0, measurement);
    for (int t = 0; t < truth.catches().length; t++) {
      double[] next = t == 0 ? mass : new double[logs.length];
      for (int from = 0; t > 0 && from < logs.length; from++) {
        double b = Math.exp(logs[from]);
        double expected =
            Math.log(Math.max(1e-9, b + SCHAEFER.surplusTonnes(b) - truth.catches()[t - 1]));
        for (int to = 0; to < logs.length; to++) {
          next[to] += mass[from] * spacing * processError.density(logs[to] - expected);
        }
      }
      for (Index.Point point : index.points()) {
        if (point.year() == 1980 + t) {
          Arrays.setAll(
              next, i -> next[i] * measurementError.density(Math.log(point.value()) - logs[i]));
        }
      }
      mass = next;
    }
    return Math.log(Arrays.stream(mass).sum());
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.05", "0.04, 0.12"})
  void laplacesApproximationIsCloseToAFilterOnAGrid(double process, double measurement) {
    var truth = SimulatedStock.ordinary();
    var index =
        Trials.keeping(
            truth.index(Index.Kind.BIOMASS, 0, 0.08, new Random(4)), p -> p.year() != 1991);
    var series = BiomassSeries.of(truth.with(index)).orElseThrow();
    double[] x =
        DoubleStream.of(10_000 / series.unitTonnes(), 0.1, process, measurement)
            .map(Math::log)
            .toArray();

    assertThat(-new LaplaceLikelihood(series).value(x))
        .isCloseTo(gridLogLikelihood(truth, index, process, measurement), within(0.05));
  }

  @Test
  void itsIntervalsCoverTheTruth() {
    new Trials(
            METHOD,
            Map.of("state-space.draws", 200.0),
            50,
            random -> SimulatedStock.of(SCHAEFER, 40, 0.08, random),
            (truth, random) -> truth.index(Index.Kind.BIOMASS, 0, 0.08, random))
        .assertRecovered(30, 0.08, 0.85);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.07", "0.04, 0.12"})
  void tellsTheTwoErrorsApartInALongSeries(double process, double measurement) {
    var random = new Random(8);
    var truth = SimulatedStock.of(new ProductionCurve(10_000, 400, 2), 200, process, random);
    var stock = truth.with(truth.index(Index.Kind.BIOMASS, 0, measurement, random));

    var ratio =
        parameter(Trials.estimate(METHOD, stock, Map.of("state-space.draws", 200.0)), "sd_ratio");

    assertThat(process / measurement).isBetween(ratio.q025(), ratio.q975());
    assertThat(ratio.q975() / ratio.q025()).isLessThan(4);
  }

  @Test
  void aSmoothedSeriesPutsTheMeasurementErrorOnItsBound() {
    var truth = SimulatedStock.of(SCHAEFER, 40, 0.1, new Random(3));
    double[] b = truth.biomass();
    var points =
        IntStream.range(1, 40)
            .mapToObj(t -> new Index.Point(1980 + t, (b[t - 1] + b[t] + b[t + 1]) / 3, null))
            .toList();

    var none =
        (NoEstimate)
            METHOD.estimate(
                truth.with(new Index("smooth", Index.Kind.BIOMASS, points)), context(Map.of()));

    assertThat(none.reason()).isEqualTo(Reason.ON_BOUND);
    assertThat(none.message()).contains("measurement_sd at its lower limit");
  }
}
