package io.catchflow.models.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.status.Summary;
import io.catchflow.models.validation.Scores.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScoresTest {
  private static Summary around(double median) {
    return new Summary(median / 4, median / 2, median, median * 2, median * 4, median);
  }

  @Test
  void matchesACaseWorkedByHand() {
    var trials =
        List.of(
            new Trial(1, around(1)),
            new Trial(2, around(0.5)),
            new Trial(4, around(8)),
            new Trial(8, null));

    Scores scores = Scores.of(trials, around(1));

    // The medians are 1, 0.5, 8 and 1, so the errors are 0, -0.75, 1 and -0.875.
    assertThat(scores.answered()).isEqualTo(0.75);
    assertThat(scores.mape()).isEqualTo(0.8125);
    assertThat(scores.bias()).isEqualTo(-0.375);
    // Centred ranks: 0, -1.5, 1.5, 0 against -1.5, -0.5, 0.5, 1.5.
    assertThat(scores.rho()).isCloseTo(1.5 / Math.sqrt(4.5 * 5), within(1e-12));
    assertThat(scores.cover50()).isEqualTo(0.5);
    assertThat(scores.cover95()).isEqualTo(0.75);
    assertThat(scores.below()).containsExactly(0.0, 0.0, 0.25, 0.5, 0.5);
    // In units of ln 2, a truth 0, 1, 2 and 3 doublings off loses 0.6, 1.1, 2.6 and 5.1.
    assertThat(scores.skill())
        .isCloseTo(1 - (0.6 + 2.6 + 1.1 + 5.1) / (0.6 + 1.1 + 2.6 + 5.1), within(1e-12));
  }

  @Test
  void givesTheConstantTheTruthsOwnQuantilesAndNoSkill() {
    double[] truths = IntStream.rangeClosed(1, 41).mapToDouble(i -> 42 - i).toArray();

    Summary constant = Scores.constant(truths);
    Scores scores =
        Scores.of(Arrays.stream(truths).mapToObj(t -> new Trial(t, constant)).toList(), constant);

    assertThat(constant).isEqualTo(new Summary(2, 11, 21, 31, 40, 21));
    assertThat(scores.skill()).isCloseTo(0, within(1e-12));
    assertThat(scores.rho()).isZero();
  }
}
