package io.catchflow.models.reference;

import static io.catchflow.models.reference.RecruitCurve.Form.BEVERTON_HOLT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.reference.RecruitCurve.Form;
import io.catchflow.models.status.Caveat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteepnessPointsTest {
  @Test
  void thePapersExampleHolds() {
    SteepnessPoints points = new SteepnessPoints(BEVERTON_HOLT, 0.8, 1);

    assertThat(0.15 * points.fmsyOverM()).isCloseTo(0.45, within(1e-12));
    assertThat(points.bmsyOverB0()).isCloseTo(0.2, within(1e-12));
    assertThat(points.sprMsy()).isCloseTo(Math.sqrt(0.2 / 3.2), within(1e-12));
    assertThat(points.overMHolding(0.4)).isCloseTo(16 / (1 + 0.4 * 15) - 1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "BEVERTON_HOLT,0.21,1",
    "BEVERTON_HOLT,0.6,1",
    "BEVERTON_HOLT,0.99,1",
    "RICKER,0.25,1",
    "RICKER,1,1",
    "RICKER,3,1",
    "SHEPHERD,0.9,0.4",
    "SHEPHERD,2,0.4",
    "SHEPHERD,0.4,2"
  })
  void closedFormsAgreeWithASearchOfTheDynamics(Form form, double steepness, double shape) {
    RecruitCurve curve = RecruitCurve.ofSteepness(form, steepness, shape, 1);
    double best = 1;
    for (double b = 1e-5; b < 1; b += 1e-5) {
      best = curve.recruits(b) - b > curve.recruits(best) - best ? b : best;
    }
    SteepnessPoints points = new SteepnessPoints(form, steepness, shape);

    assertThat(curve.recruits(1)).isCloseTo(1, within(1e-12));
    assertThat(curve.recruits(0.2)).isCloseTo(steepness, within(1e-12));
    assertThat(points.bmsyOverB0()).isCloseTo(best, within(2e-5));
    assertThat(points.fmsyOverM() / (curve.recruits(best) / best - 1)).isCloseTo(1, within(1e-3));
  }

  @Test
  void aSteepnessOfOneIsRefusedWithTheReason() {
    assertThatThrownBy(() -> new SteepnessPoints(BEVERTON_HOLT, 1, 1))
        .hasMessageContaining("infinite productivity");
    assertThatThrownBy(() -> new SteepnessPoints(BEVERTON_HOLT, 0.2, 1))
        .hasMessageContaining("above 0.2");
  }

  @ParameterizedTest
  @CsvSource({"0.025", "0.5", "0.9"})
  void thePriorsQuantilesInvertTheBetaDistribution(double level) {
    double x = (SteepnessPoints.priorQuantile(level) - 0.2) / 0.8;

    assertThat(3 * x * x - 2 * x * x * x).isCloseTo(level, within(1e-12));
  }

  @Test
  void onlyTargetsAndAgesThatContradictTheSteepnessAreWarnedOf() {
    assertThat(new StatedTargets(0.27, 0.22, null).againstMsy(0.25, 0.2)).isEmpty();
    assertThat(new StatedTargets(0.1, 0.4, null).againstMsy(0.25, 0.2))
        .extracting(Caveat::code)
        .containsExactly(
            "spr_target_contradicts_steepness", "biomass_target_contradicts_steepness");
    // exp(5 * 0.2)/0.2 is 13.6, which is a steepness of 0.77.
    assertThat(new StatedTargets(null, null, 5.0).againstMortality(0.8, 0.2)).isEmpty();
    assertThat(new StatedTargets(null, null, 5.0).againstMortality(0.5, 0.2).get(0).message())
        .contains("near 0.77");
  }
}
