package io.catchflow.models.stock;

import static io.catchflow.models.Stocks.series;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class CatchSeriesTest {
  @Test
  void dropsLeadingZerosKeepsLaterOnesAndFillsGapsOnALine() {
    var catches = series(0, NaN, 0, 10, NaN, NaN, 40, 0);

    assertThat(catches.firstYear()).isEqualTo(1983);
    assertThat(catches.scaled()).containsExactly(0.25, 0.5, 0.75, 1, 0);
    assertThat(catches.filledYears()).containsExactly(1984, 1985);
    assertThat(catches.longestGap()).isEqualTo(2);
    assertThat(catches.yearsAboveZero()).isEqualTo(2);
  }

  @Test
  void refusesANegativeCatch() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> series(3, -1))
        .withMessage("the catch of 1981 is -1.0");
  }
}
