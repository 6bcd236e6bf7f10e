package io.catchflow.models.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.Stocks;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTest {
  private static double[] read(int year, Traits traits) {
    return Input.read(
        new CatchShape(Stocks.series(10, 40, 100, 50, 20, 30, 900), year, false), traits);
  }

  @Test
  void readsOnlyTheCatchUpToTheYear() {
    double[] inputs = read(1985, Traits.UNKNOWN);
    double steps = Math.log(1.01 / 0.11) + Math.log(1.01 / 0.21) + Math.log(0.31 / 0.21);

    Map.of(
            Input.PEAK_TONNES, Math.log(100),
            Input.RECENT_TONNES, Math.log(49),
            Input.DEVELOPED_YEARS, Math.log(5),
            Input.YEARS_SINCE_PEAK, Math.log(4),
            Input.CATCH_3, Math.log(1.0 / 3 + 0.01),
            Input.DEVELOPED_MEAN, 0.48,
            Input.SLOPE_2, Math.log(0.31 / 0.21),
            Input.VOLATILITY, Math.log(steps / 5 + 0.02),
            Input.TROUGH, Math.log(0.21),
            Input.PEAK_BREADTH, 0.48)
        .forEach(
            (input, value) ->
                assertThat(inputs[input.position()])
                    .as(input.key())
                    .isCloseTo(value, within(1e-12)));
    assertThat(inputs[Input.BODY_LENGTH.position()]).isNaN();
  }

  @Test
  void standsInForLengthAndResilienceWithGrowthTraits() {
    double[] inputs =
        read(
            1985,
            new Traits(null, null, null, null, null, null, 80.0, 0.1, null, null, null, null));

    assertThat(inputs[Input.BODY_LENGTH.position()]).isCloseTo(Math.log(80), within(1e-12));
    assertThat(inputs[Input.RESILIENCE.position()]).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"27, 27", "27.4.a, 27", "07, 7", "LME22, lme22", "270, 270"})
  void takesASubareaForItsFaoArea(String area, String level) {
    var stock = new Stock(Stocks.series(1), Traits.UNKNOWN, PriorOverrides.NONE, area);

    assertThat(Factor.levels(stock))
        .containsExactly(
            new Factor.Level(Factor.AREA, level),
            new Factor.Level(Factor.AREA_COUNTRY, level + " -"));
  }
}
