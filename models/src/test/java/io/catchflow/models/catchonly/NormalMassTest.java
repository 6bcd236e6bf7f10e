package io.catchflow.models.catchonly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.stock.Range;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalMassTest {
  private static final Range RANGE = new Range(-1, 2);

  /** By the midpoint rule, relative to the density at the range's nearest point. */
  private static double logMass(double mean, double sd) {
    int steps = 200_000;
    double nearest = Math.max(0, Math.max(RANGE.min() - mean, mean - RANGE.max())) / sd;
    double sum = 0;
    for (int i = 0; i < steps; i++) {
      double z = (RANGE.at((i + 0.5) / steps) - mean) / sd;
      sum += Math.exp((nearest * nearest - z * z) / 2);
    }
    return Math.log(sum * RANGE.width() / steps / sd / Math.sqrt(2 * Math.PI))
        - nearest * nearest / 2;
  }

  @ParameterizedTest
  @CsvSource({"0, 0.1", "0, 1", "1.9, 0.5", "2.4, 0.5", "-2.5, 1", "0.5, 20", "60, 1", "-50, 1"})
  void matchesQuadratureFromTheMiddleToFarInEitherTail(double mean, double sd) {
    double h = 1e-5;

    var mass = NormalMass.within(RANGE, mean, sd);

    assertThat(mass.log()).isCloseTo(logMass(mean, sd), within(1e-6));
    assertThat(mass.byMean())
        .isCloseTo((logMass(mean + h, sd) - logMass(mean - h, sd)) / (2 * h), within(1e-4));
    assertThat(mass.bySd())
        .isCloseTo((logMass(mean, sd + h) - logMass(mean, sd - h)) / (2 * h), within(1e-4));
  }
}
