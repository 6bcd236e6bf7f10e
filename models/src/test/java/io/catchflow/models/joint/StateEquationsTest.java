package io.catchflow.models.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.Stocks;
import io.catchflow.models.joint.StateObservation.Quantity;
import io.catchflow.models.stock.Effort;
import io.catchflow.models.stock.Index;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class StateEquationsTest {
  private static final Autoregression ERROR = new Autoregression(0.2, 0.6);

  @Test
  void theGradientIsThatOfFiniteDifferences() {
    var random = new Random(1);
    List<Index.Point> points =
        IntStream.range(0, 12)
            .mapToObj(t -> new Index.Point(1978.4 + 1.5 * t, random.nextDouble(1, 3), 0.2))
            .toList();
    var equations =
        new StateEquations(
            new FishingHistory(Stocks.series(random.doubles(15, 1, 5).toArray()), 1989),
            new StockDynamics(0.2, 1.5, ERROR, ERROR, 0.05, 0.25, 0.5, 0.5, 0.3),
            List.of(
                ScaledSeries.of(new Index("a", Index.Kind.RELATIVE, points)),
                ScaledSeries.of(new Index("b", Index.Kind.BIOMASS, points)),
                ScaledSeries.of(new Effort("c", points, null))),
            1978,
            1996);
    List<StateObservation> observed =
        Stream.of(Quantity.values()).map(q -> new StateObservation(q, 1985, 0.1, 0.4)).toList();
    double[] point =
        Arrays.stream(equations.start(1)).map(v -> v + random.nextGaussian() / 4).toArray();
    var sum = new NormalEquations(equations.hessian());
    equations.add(point, Regime.USUAL, observed, sum);
    double[] gradient = sum.gradient.clone();

    for (int i = 0; i < point.length; i++) {
      double difference = 0;
      for (double step : List.of(1e-6, -1e-6)) {
        double[] moved = point.clone();
        moved[i] += step;
        sum.clear();
        equations.add(moved, Regime.USUAL, observed, sum);
        difference += sum.cost() / (2 * step);
      }
      assertThat(gradient[i]).as("variable %s", i).isCloseTo(difference, within(1e-4));
    }
  }

  @Test
  void aBorderedBandAgreesWithADenseMatrix() {
    var random = new Random(2);
    var band = new BorderedBand(11, 3, 2);
    RealMatrix dense = MatrixUtils.createRealMatrix(13, 13);
    for (int i = 0; i < 13; i++) {
      for (int j = i < 11 ? Math.max(0, i - 3) : 0; j <= i; j++) {
        double value = random.nextGaussian() + (i == j ? 9 : 0);
        band.add(i, j, value);
        dense.setEntry(i, j, value);
        dense.setEntry(j, i, value);
      }
    }
    var reference = new LUDecomposition(dense);
    RealMatrix inverse = reference.getSolver().getInverse();
    double[] right = random.doubles(13).toArray();
    double[] solved = right.clone();

    assertThat(band.factor()).isTrue();
    band.forward(solved);
    band.backward(solved);

    assertThat(solved).containsExactly(inverse.operate(right), within(1e-12));
    assertThat(band.inverseDiagonal())
        .containsExactly(
            IntStream.range(0, 13).mapToDouble(i -> inverse.getEntry(i, i)).toArray(),
            within(1e-12));
    assertThat(2 * band.halfLogDeterminant())
        .isCloseTo(Math.log(reference.getDeterminant()), within(1e-10));
  }

  /** A standard normal above zero has the mean sqrt(2 / pi) and the variance 1 - 2 / pi. */
  @Test
  void aWindowGivesTheMomentsOfATruncatedNormal() {
    StateObservation seen =
        new BiomassWindow(2000, 0, Double.POSITIVE_INFINITY)
            .given(new LogNormal(0, 1))
            .orElseThrow();
    double gain = 1 / (1 + seen.sd() * seen.sd());

    assertThat(gain * seen.log()).isCloseTo(Math.sqrt(2 / Math.PI), within(0.03));
    assertThat(1 - gain).isCloseTo(1 - 2 / Math.PI, within(0.02));
  }

  /** At s = 1 the curve is Schaefer's, whose equilibrium is B/Bmsy = 2 - F/Fmsy. */
  @Test
  void aDrawSettlesAtSchaefersEquilibrium() {
    var draw =
        new StockDraw(2000, 0.2, 0.6, new StockDraw.Productivity(500, 0.4, 2, ERROR, ERROR), 0, 0);
    for (int year = 0; year < 100; year++) {
      draw = draw.next(() -> 0);
    }

    assertThat(draw.bbmsy()).isCloseTo(1.4, within(1e-9));
    assertThat(draw.catchTonnes()).isCloseTo(500 * 1.4 * 0.6, within(1e-6));
  }
}
