package io.catchflow.models.validation;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every expected value is worked out from the Circular's definitions. */
class MeasuresTest {
  @Test
  void theLastFiveYearsEndWithTheTruthAndSkipYearsWithoutAnEstimate() {
    var truth = new TreeMap<>(Map.of(2005, 2.0, 2006, 2.0, 2008, 1.0, 2010, 0.5));
    var estimates = new TreeMap<>(Map.of(2005, 3.0, 2006, 1.0, 2010, 1.0, 2011, 9.0));

    assertThat(new Measure(false, false).errors(estimates, truth)).containsExactly(0.5, -0.5, 1.0);
    assertThat(new Measure(true, true).errors(estimates, truth)).containsExactly(0.5, 1.0);
  }

  @Test
  void theBestIsNearestZeroAndAFailureIsNeverBest() {
    var ranking = new Ranking(NaN, -0.5, 0.125, 0.25);

    assertThat(ranking.best()).hasValue(2);
    assertThat(IntStream.range(0, 4).mapToObj(ranking::relativeRank))
        .containsExactly(NaN, 0.25, 1.0, 0.75);
    assertThat(new Ranking(NaN, NaN).best()).isEmpty();
    assertThat(new Ranking(0, 0).relativeRank(1)).isEqualTo(1);
  }

  @Test
  void readsTheSevenPropertiesOffASeries() {
    Map<String, Double> properties = EmergentProperties.of(new double[] {2, 6, 4});

    assertThat(properties.keySet())
        .containsExactly("change_cv", "cv", "mean", "min", "max", "min_to_max", "sd");
    assertThat(properties.values().stream().mapToDouble(x -> x).toArray())
        .containsExactly(new double[] {Math.sqrt(2) / 3, 0.5, 4, 2, 6, 1 / 3.0, 2}, within(1e-12));
    assertThat(EmergentProperties.of(new double[0]).values()).containsOnly(NaN);
  }
}
