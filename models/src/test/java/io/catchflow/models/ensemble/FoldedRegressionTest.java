package io.catchflow.models.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FoldedRegressionTest {
  @Test
  void solvesARidgeRegressionWorkedByHand() {
    double[][] x = {{1, 0}, {1, 1}, {1, 2}};
    var regression =
        new FoldedRegression(
            x, new double[] {1, 2, 6}, new double[] {1, 2, 1}, new int[] {0, 1, 2});

    // X'WX plus the penalty is ((4, 4), (4, 8)), and X'Wy is (11, 16).
    assertThat(regression.solve(j -> 2 * j))
        .containsExactly(new double[] {1.5, 1.25}, within(1e-6));
    // Each point is predicted by the line through the other two.
    assertThat(regression.outOfFold(j -> 0))
        .containsExactly(new double[] {-2, 3.5, 3}, within(1e-6));
  }
}
