package io.catchflow.app.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class StepsTest {
  /** The latitudes of the example that Google gives with its format for encoded polylines. */
  @Test
  void writesAnEncodedPolyline() {
    Steps steps = new Steps().column(List.of(3_850_000, 4_070_000, 4_325_200), it -> it);
    assertThat(steps).hasToString("_p~iF_ulL_mqN");
    assertThat(new Steps().column(List.of(-12_020_000), it -> it)).hasToString("~ps|U");
  }

  @Test
  void tonnesKeepThreeDigitsAcrossAPowerOfTen() {
    long first = Steps.tonnes(998);
    assertThat(DoubleStream.of(998.4, 999, 999.6, 1004, 1006).map(it -> Steps.tonnes(it) - first))
        .containsExactly(0.0, 1.0, 2.0, 2.0, 3.0);
    assertThat(Steps.tonnes(0)).isZero();
  }

  @Test
  void aSmallChanceIsNeitherNoneNorUnknown() {
    assertThat(List.of(Steps.chance(null), Steps.chance(0.0), Steps.chance(1e-9)))
        .doesNotHaveDuplicates();
    assertThat(Steps.chance(1 - 1e-6)).isLessThan(Steps.chance(1.0));
  }
}
