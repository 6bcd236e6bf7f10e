package io.catchflow.models.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PortableMathTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 20, 700})
  void keepsItsStatedErrorsAgainstStrictMath(double reach) {
    double worst = 0;
    for (double x : new SplittableRandom(1).doubles(50_000, -reach, reach).toArray()) {
      double y = StrictMath.exp(x);
      double ofExp = Math.abs(PortableMath.exp(x) / y - 1);
      double ofLog = Math.abs(PortableMath.log(y) - StrictMath.log(y));
      worst = Math.max(worst, Math.max(ofExp, ofLog) / (1 + Math.abs(x)));
    }

    assertThat(worst).isLessThan(1e-15);
  }

  @Test
  void treatsTheEdgesOfItsDomainAsMathDoes() {
    assertThat(PortableMath.exp(0)).isOne();
    assertThat(PortableMath.exp(-800)).isZero();
    assertThat(PortableMath.exp(800)).isInfinite();
    assertThat(PortableMath.exp(Double.NaN)).isNaN();
    assertThat(PortableMath.log(0)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(PortableMath.log(-1)).isNaN();
    assertThat(PortableMath.log(Double.MIN_VALUE)).isCloseTo(-1074 * Math.log(2), within(1e-10));
  }
}
