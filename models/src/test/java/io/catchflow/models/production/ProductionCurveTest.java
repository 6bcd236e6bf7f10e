package io.catchflow.models.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProductionCurveTest {
  @ParameterizedTest
  @CsvSource({"0.25,0.157", "0.5,0.25", "1,0.368", "2,0.5", "4,0.630", "8,0.743", "16,0.831"})
  void productionPeaksAtMsyWhereThePublishedTableSays(double shape, double depletion) {
    ProductionCurve curve = new ProductionCurve(1000, 70, shape);
    double bmsy = curve.bmsyTonnes();

    assertThat(bmsy / 1000).isCloseTo(depletion, within(5e-4));
    assertThat(curve.surplusTonnes(bmsy)).isCloseTo(70, within(1e-10));
    assertThat(curve.surplusTonnes(bmsy * 1.01)).isLessThan(70);
    assertThat(curve.surplusTonnes(bmsy * 0.99)).isLessThan(70);
    assertThat(curve.surplusTonnes(1000)).isCloseTo(0, within(1e-12));
  }

  @Test
  void shapeTwoIsSchaefer() {
    assertThat(new ProductionCurve(1000, 100, 2).surplusTonnes(200))
        .isCloseTo(0.4 * 200 * 0.8, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1 - 1e-12, 1, 1 + 1e-12})
  void aroundShapeOneItIsFox(double shape) {
    assertThat(new ProductionCurve(1000, 100, shape).surplusTonnes(200))
        .isCloseTo(-Math.E * 100 * 0.2 * Math.log(0.2), within(1e-8));
  }
}
