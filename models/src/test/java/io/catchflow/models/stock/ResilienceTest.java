package io.catchflow.models.stock;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResilienceTest {
  /** The limits of Table 4 of FAO Circular 1086, with its gaps closed downwards. */
  @ParameterizedTest
  @CsvSource({
    ",0.049,,,VERY_LOW",
    ",0.05,,,LOW",
    ",0.155,,,LOW",
    ",0.16,,,MEDIUM",
    ",0.3,,,HIGH",
    ",,1,,HIGH",
    ",,1.5,,MEDIUM",
    ",,4,,MEDIUM",
    ",,4.5,,LOW",
    ",,10,,LOW",
    ",,10.5,,VERY_LOW",
    ",,,3,HIGH",
    ",,,3.5,MEDIUM",
    ",,,10,MEDIUM",
    ",,,10.5,LOW",
    ",,,30,LOW",
    ",,,31,VERY_LOW",
    "20,,,,HIGH",
    "30,,,,MEDIUM",
    "70,,,,LOW",
    "500,,,,VERY_LOW",
    "500,0.4,,,HIGH",
    ",0.5,1,35,VERY_LOW",
    ",,,,"
  })
  void isTheLowestClassThatAnyTraitPointsTo(
      Double linf, Double k, Double maturity, Double maxAge, Resilience expected) {
    var traits =
        new Traits(null, null, null, null, null, null, linf, k, null, maxAge, maturity, null);

    assertThat(Resilience.derive(traits).orElse(null)).isEqualTo(expected);
  }
}
