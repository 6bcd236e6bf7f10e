package io.catchflow.models.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The numbered problems, their starts and their minima are those of Moré, Garbow and Hillstrom
 * (1981), Testing unconstrained optimization software. Those with limits are from Hock and
 * Schittkowski (1981), Test examples for nonlinear programming codes.
 */
class NewtonTest {
  private static final UnaryOperator<double[]> ROSENBROCK =
      x -> at(10 * (x[1] - x[0] * x[0]), 1 - x[0]);
  private static final UnaryOperator<double[]> FREUDENSTEIN_ROTH =
      x ->
          at(
              -13 + x[0] + ((5 - x[1]) * x[1] - 2) * x[1],
              -29 + x[0] + ((x[1] + 1) * x[1] - 14) * x[1]);

  /** A sum of squares with Gauss and Newton's curvature, as the production models give theirs. */
  private record Squares(UnaryOperator<double[]> residuals) implements Objective {
    @Override
    public double value(double[] x) {
      return Arrays.stream(residuals.apply(x)).map(r -> r * r).sum();
    }

    @Override
    public Expansion expand(double[] x) {
      double[] here = residuals.apply(x);
      Expansion expansion = Expansion.flat(value(x), x.length);
      for (int r = 0; r < here.length; r++) {
        double[] slopes = new double[x.length];
        for (int i = 0; i < x.length; i++) {
          double up = residuals.apply(Objective.with(x, i, x[i] + 1e-6))[r];
          slopes[i] = (up - residuals.apply(Objective.with(x, i, x[i] - 1e-6))[r]) / 2e-6;
        }
        expansion.addSquare(1, here[r], slopes);
      }
      return expansion;
    }
  }

  private static double[] at(double... x) {
    return x;
  }

  private static Box wide(int dimension) {
    double[] upper = new double[dimension];
    Arrays.fill(upper, 100);
    return new Box(Arrays.stream(upper).map(limit -> -limit).toArray(), upper);
  }

  private static Arguments problem(
      String name, UnaryOperator<double[]> residuals, double[] start, double least, double[] best) {
    return Arguments.argumentSet(name, new Squares(residuals), start, least, best);
  }

  static Stream<Arguments> problems() {
    return Stream.of(
        problem("1, Rosenbrock", ROSENBROCK, at(-1.2, 1), 0, at(1, 1)),
        problem(
            "5, Beale",
            x ->
                at(
                    1.5 - x[0] * (1 - x[1]),
                    2.25 - x[0] * (1 - x[1] * x[1]),
                    2.625 - x[0] * (1 - Math.pow(x[1], 3))),
            at(1, 1),
            0,
            at(3, 0.5)),
        problem(
            "6, Jennrich and Sampson",
            x ->
                IntStream.rangeClosed(1, 10)
                    .mapToDouble(i -> 2 + 2 * i - Math.exp(i * x[0]) - Math.exp(i * x[1]))
                    .toArray(),
            at(0.3, 0.4),
            124.362,
            at(0.2578, 0.2578)),
        problem("7, the helical valley", NewtonTest::helix, at(-1, 0, 0), 0, at(1, 0, 0)),
        problem("14, Wood", NewtonTest::wood, at(-3, -1, -3, -1), 0, at(1, 1, 1, 1)));
  }

  private static double[] helix(double[] x) {
    double turn = Math.atan(x[1] / x[0]) / (2 * Math.PI) + (x[0] < 0 ? 0.5 : 0);
    return at(10 * (x[2] - 10 * turn), 10 * (Math.hypot(x[0], x[1]) - 1), x[2]);
  }

  private static double[] wood(double[] x) {
    return at(
        10 * (x[1] - x[0] * x[0]),
        1 - x[0],
        Math.sqrt(90) * (x[3] - x[2] * x[2]),
        1 - x[2],
        Math.sqrt(10) * (x[1] + x[3] - 2),
        (x[1] - x[3]) / Math.sqrt(10));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void itReachesThePublishedMinimum(
      Objective squares, double[] start, double least, double[] best) {
    Minimum found = Newton.descend(squares, wide(start.length), start);

    assertThat(found.converged()).isTrue();
    assertThat(found.value()).isCloseTo(least, within(1e-12 + 1e-5 * least));
    assertThat(found.position()).containsExactly(best, within(1e-3));
  }

  /** Hock and Schittkowski's problem 5, by finite differences. */
  @Test
  void itNeedsNoDerivatives() {
    Objective f =
        x -> Math.sin(x[0] + x[1]) + Math.pow(x[0] - x[1], 2) - 1.5 * x[0] + 2.5 * x[1] + 1;

    Minimum found = Newton.descend(f, new Box(at(-1.5, -3), at(4, 3)), at(0, 0));

    assertThat(found.value()).isCloseTo(-Math.sqrt(3) / 2 - Math.PI / 3, within(1e-9));
    assertThat(found.position())
        .containsExactly(at(0.5 - Math.PI / 3, -0.5 - Math.PI / 3), within(1e-5));
  }

  /**
   * Their problem 45, whose curvature is nowhere positive definite, from a start outside the box.
   */
  @Test
  void itEndsOnTheLimitsWhereTheMinimumIs() {
    Box box = new Box(at(0, 0, 0, 0, 0), at(1, 2, 3, 4, 5));

    Minimum found =
        Newton.descend(x -> 2 - x[0] * x[1] * x[2] * x[3] * x[4] / 120, box, at(2, 2, 2, 2, 2));

    assertThat(found.position()).containsExactly(1, 2, 3, 4, 5);
    assertThat(found.refusal(box, List.of("a", "b", "c", "d", "e"), "").orElseThrow().message())
        .contains("e at its upper limit");
  }

  /** Problem 2's Jacobian is singular at its local minimum, so only the true curvature settles. */
  @Test
  void aSearchThatDoesNotSettleSaysSo() {
    Objective squares = new Squares(FREUDENSTEIN_ROTH);

    Minimum exact = Newton.descend(squares::value, wide(2), at(0.5, -2));

    assertThat(exact.converged()).isTrue();
    assertThat(exact.value()).isCloseTo(48.9842, within(1e-4));
    assertThat(Newton.descend(squares, wide(2), at(0.5, -2)).converged()).isFalse();
  }

  @Test
  void aFixedCoordinateStaysAndTheOthersMove() {
    Minimum found = Newton.descend(new Squares(ROSENBROCK), wide(2).fixing(0, 2), at(0, 0));

    assertThat(found.position()).containsExactly(at(2, 4), within(1e-6));
  }

  @Test
  void theLowestOfSeveralStartsWins() {
    Objective squares = new Squares(FREUDENSTEIN_ROTH);

    Minimum found = Newton.search(squares, wide(2), List.of(at(0.5, -2), at(6, 6)), List::of);

    assertThat(found.position()).containsExactly(at(5, 4), within(1e-6));
  }

  @Test
  void anImpossibleStartDoesNotConverge() {
    assertThat(Newton.descend(x -> Double.POSITIVE_INFINITY, wide(1), at(0)).converged()).isFalse();
  }
}
