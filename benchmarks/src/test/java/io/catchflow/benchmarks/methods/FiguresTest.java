package io.catchflow.benchmarks.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.catchflow.benchmarks.methods.References.JagsRun;
import io.catchflow.benchmarks.methods.TimedFits.Fit;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FiguresTest {
  @Test
  void aFigureBeyondItsLimitOrNotANumberIsAMiss() {
    assertThat(Measurement.atMost("ms", 5, 5).line()).endsWith("met");
    assertThat(Measurement.atMost("ms", 5.01, 5).line()).endsWith("MISSED");
    assertThat(Measurement.atLeast("times", 49.9, 50).met()).isFalse();
    assertThat(Measurement.atMost("ms", Double.NaN, 5).met()).isFalse();
    assertThat(Measurement.atLeast("times", Double.NaN, 50).met()).isFalse();
  }

  @Test
  void aQuickRefusalIsNotAQuickFit() {
    Fit refusal = new Fit(new NoEstimate(Reason.NOT_CONVERGED, "no"), 1);

    assertThat(refusal.millisTo(0)).isInfinite();
    assertThat(refusal.effectiveDraws()).isZero();
  }

  @Test
  void theBaselineIsReadFromWhatRPrints() throws IOException {
    assertThat(JagsRun.parse("cod sscom 30 years, ess 1e+05 cpu 12.5 ").drawsPerSecond())
        .isEqualTo(8000);
    assertThatIOException().isThrownBy(() -> JagsRun.parse("Error in jags.model"));
  }
}
