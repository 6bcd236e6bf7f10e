package io.catchflow.models.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CholeskyTest {
  /** The factor of Pascal's symmetric matrix is Pascal's triangle. */
  @Test
  void itFactorsAndSolvesFromTheLowerTriangleAlone() {
    Cholesky pascal = Cholesky.of(new double[][] {{1}, {1, 2}, {1, 3, 6}}).orElseThrow();

    assertThat(pascal.lower()).isDeepEqualTo(new double[][] {{1, 0, 0}, {1, 1, 0}, {1, 2, 1}});
    assertThat(pascal.solve(new double[] {6, 14, 25}))
        .containsExactly(new double[] {1, 2, 3}, within(1e-12));
  }

  @Test
  void aMatrixThatIsNotPositiveDefiniteHasNoFactorUnlessItsPivotsHaveAFloor() {
    double[][] singular = {{4, 2}, {2, 1}};

    assertThat(Cholesky.of(singular)).isEmpty();
    assertThat(Cholesky.of(new double[][] {{1, 2}, {2, 1}})).isEmpty();
    assertThat(Cholesky.of(new double[][] {{Double.NaN}}, i -> 1)).isEmpty();
    assertThat(Cholesky.of(singular, i -> 0.25).orElseThrow().lower()[1]).containsExactly(1, 0.5);
  }
}
