package io.catchflow.models.catchonly;

import static io.catchflow.models.Stocks.stock;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.stock.Stock;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SscomPosteriorTest {
  /** A random walk, of which about one year in ten is zero and one in ten is missing. */
  private static Stock roughStock(int years, Random random) {
    double[] tonnes = new double[years];
    double level = Math.pow(10, -6 * random.nextDouble());
    for (int t = 0; t < years; t++) {
      double kind = t < 2 ? 1 : random.nextDouble();
      tonnes[t] = kind < 0.1 ? 0 : kind < 0.2 ? Double.NaN : level;
      level = Math.pow(level, 0.7) * Math.exp(random.nextGaussian(0, 0.3));
    }
    return stock(tonnes);
  }

  @Property(tries = 300, seed = "1")
  void hasTheGradientThatFiniteDifferencesGive(
      @ForAll @IntRange(min = 10, max = 80) int years,
      @ForAll boolean separateSds,
      @ForAll boolean catchabilityError,
      @ForAll long seed) {
    var random = new Random(seed);
    Stock stock = roughStock(years, random);
    var posterior =
        new SscomPosterior(
            new ScaledCatches(stock.catches()),
            SscomPriors.of(stock, separateSds, catchabilityError));
    double[] position = random.doubles(posterior.dimension(), -2, 1.5).toArray();
    position[posterior.parameterCount() - 1] = random.nextDouble(-4, 6);
    double[] gradient = new double[position.length];
    Assume.that(Double.isFinite(posterior.logDensity(position, gradient)));

    double h = 1e-5;
    double[] unused = new double[position.length];
    for (int i = 0; i < position.length; i++) {
      double[] moved = position.clone();
      moved[i] += h;
      double above = posterior.logDensity(moved, unused);
      moved[i] -= 2 * h;
      double slope = (above - posterior.logDensity(moved, unused)) / (2 * h);
      assertThat(gradient[i])
          .as("coordinate %s", i)
          .isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope))));
    }
  }
}
