package io.catchflow.models.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.validation.ClassScores.Case;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClassScoresTest {
  @Test
  void scoresACaseWorkedByHand() {
    ClassScores scores =
        ClassScores.of(
            List.of(
                new Case(true, 0.9),
                new Case(true, 0.5),
                new Case(false, null),
                new Case(false, 0.2)));

    // The Brier score is (0.01 + 0.25 + 0.25 + 0.04) / 4, against 0.25; one pair in four is a tie.
    assertThat(new double[] {scores.answered(), scores.bias(), scores.skill(), scores.auc()})
        .containsExactly(new double[] {0.75, 0.025, 0.45, 0.875}, within(1e-12));
  }
}
