package io.catchflow.models.ecosystem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.ecosystem.EcopathFit.Model;
import io.catchflow.models.ecosystem.WebRow.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EcopathFitTest {
  /** From scipy.stats.beta.fit in SciPy 1.17.1, with floc=0 and fscale=1. */
  @ParameterizedTest
  @CsvSource({
    "0.08 0.11 0.12 0.15 0.21 0.3, 0.16207785, 0.42877102",
    "0.001 0.002 0.5 0.97, 0.34585193, 1.08029298"
  })
  void theFitIsTheLikelihoodsMaximum(String values, double mean, double cv) {
    Efficiency fit =
        Efficiency.fit(Arrays.stream(values.split(" ")).mapToDouble(Double::parseDouble).toArray());

    assertThat(fit.mean()).isCloseTo(mean, within(1e-6));
    assertThat(fit.cv()).isCloseTo(cv, within(1e-6));
  }

  @Test
  void equalValuesGiveAFixedEfficiency() {
    assertThat(Efficiency.fit(new double[] {0.1, 0.1, 0.1}).cv()).isZero();
  }

  @Test
  void allProducersCountOnlyWhereMicroplanktonLeavesTheBenthosNothing() {
    assertThat(EcopathFit.benthicShare(0.75, 0.5)).isEqualTo(0.25);
    assertThat(EcopathFit.benthicShare(1.0, 0.5)).isEqualTo(0.5);
    assertThat(EcopathFit.benthicShare(1.0, null)).isZero();
    assertThat(EcopathFit.benthicShare(null, null)).isNull();
  }

  @Test
  void sharesAreBetweenQuartilesAndAnEcotypeWithTooFewModelsGetsNoRow() {
    List<String> tooFew = new ArrayList<>();
    List<Model> models =
        List.of(
            new Model("polar", Map.of(), 0.125),
            new Model("polar", Map.of(), 0.25),
            new Model("polar", Map.of(), 0.5),
            new Model("tropical", Map.of(), 1.0));

    assertThat(EcopathFit.rows(models, tooFew::add))
        .containsExactly(
            new WebRow(
                "",
                "benthos",
                "microplankton",
                Map.of(Value.SHARE_MIN, 0.21875, Value.SHARE_MAX, 0.625)),
            new WebRow(
                "polar",
                "benthos",
                "microplankton",
                Map.of(Value.SHARE_MIN, 0.1875, Value.SHARE_MAX, 0.375)));
    assertThat(tooFew).containsExactly("the benthic share of tropical");
  }
}
