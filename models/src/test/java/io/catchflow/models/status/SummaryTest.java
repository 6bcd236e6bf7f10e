package io.catchflow.models.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;

class SummaryTest {
  @Property(seed = "1", tries = 300)
  void quantilesAreThoseOfTheSortedDraws(
      @ForAll @Size(min = 1, max = 900) List<@DoubleRange(min = -1e9, max = 1e9) Double> values) {
    double[] draws = values.stream().mapToDouble(Double::doubleValue).toArray();
    double[] sorted = Arrays.stream(draws).sorted().toArray();
    int n = draws.length;

    var s = Summary.of(draws);

    assertThat(new double[] {s.q025(), s.q25(), s.q50(), s.q75(), s.q975()})
        .containsExactly(
            sorted[n / 40], sorted[n / 4], sorted[n / 2], sorted[3 * n / 4], sorted[39 * n / 40]);
  }

  @Example
  void bothLimitsBelongToTheMiddleClass() {
    assertThat(ClassLimits.FAO.probabilities(new double[] {0.79, 0.8, 1.2, 1.21}))
        .isEqualTo(new ClassProbabilities(0.25, 0.5, 0.25));
  }
}
