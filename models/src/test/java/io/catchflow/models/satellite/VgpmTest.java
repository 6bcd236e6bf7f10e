package io.catchflow.models.satellite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VgpmTest {
  @Test
  void eppleysFormMatchesAPixelWorkedByHand() {
    // Chl 1: Ceu = 40.2, Zeu = 36.120. T 20: Pb = 4.6507. PAR 4.1 is half of saturation.
    assertThat(Vgpm.EPPLEY.production(1, 20, 4.1, 12))
        .isCloseTo(0.66125 * 4.6507 * 0.5 * 36.120 * 12, withinPercentage(0.005));
  }

  @Property(seed = "1", tries = 200)
  void theEuphoticDepthIsItsTwoPowerLaws(@ForAll @IntRange(min = -300, max = 200) int exponent) {
    double chlorophyll = Math.pow(10, exponent / 100.0);
    double column =
        chlorophyll < 1 ? 38 * Math.pow(chlorophyll, 0.425) : 40.2 * Math.pow(chlorophyll, 0.507);
    double depth = column > 10 ? 568.2 * Math.pow(column, -0.746) : 200 * Math.pow(column, -0.293);

    assertThat(Vgpm.euphoticDepthMetres(chlorophyll)).isCloseTo(depth, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"-11, 0", "-5, 1.13", "0, 1.2956", "10, 3.9408", "29, 4"})
  void theStandardFormIsAPolynomialBetweenTwoConstants(double celsius, double rate) {
    assertThat(Vgpm.STANDARD.fixationRate(celsius)).isCloseTo(rate, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"42, 172, 15.04", "-35, 15, 14.10", "75, 355, 0", "75, 172, 24", "0, 100, 12"})
  void dayLengthFollowsLatitudeAndSeason(double latitude, int day, double hours) {
    assertThat(Daylight.on(day).hours(latitude)).isCloseTo(hours, within(0.005));
  }

  @Test
  void aClearSkyAtTheEquinoxGivesTheSolarConstantOverPiOnTheEquator() {
    double megajoules = 1367 * 0.0864 / Math.PI * 1.006;

    assertThat(Daylight.on(80).clearSkyPar(0))
        .isCloseTo(megajoules * 0.75 * 0.45 * 4.57, withinPercentage(0.2));
    assertThat(Daylight.on(355).clearSkyPar(80)).isZero();
  }

  @Test
  void sizeClassesMatchValuesWorkedByHand() {
    assertThat(SizeClasses.HIRATA.microShare(1)).isCloseTo(0.41598, within(1e-5));
    assertThat(SizeClasses.HIRATA.microShare(50)).isEqualTo(1);
    assertThat(SizeClasses.BREWIN.microShare(0.77)).isCloseTo(Math.exp(-0.94), within(1e-12));
  }
}
