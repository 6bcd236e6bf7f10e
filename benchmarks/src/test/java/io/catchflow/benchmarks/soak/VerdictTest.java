package io.catchflow.benchmarks.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.benchmarks.soak.Verdict.Sample;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static List<String> faults(IntFunction<Sample> at) {
    return Verdict.faults(IntStream.range(0, 15).mapToObj(at).toList(), 50);
  }

  @Test
  void noiseAndOneSpikePass() {
    assertThat(faults(i -> new Sample(i == 14 ? 150 : 100 + i % 3, 100 * (i % 4), 3))).isEmpty();
  }

  @Test
  void aLeakAGrowingBacklogAndAStallEachFail() {
    assertThat(faults(i -> new Sample(100 + i, 100, 3))).containsExactly("memory grew");
    assertThat(faults(i -> new Sample(100, 100 * i, 3))).containsExactly("lag grew");
    assertThat(faults(i -> new Sample(100, 100, i < 14 ? 3 : Double.NaN)))
        .containsExactly("statuses came late, or not at all");
  }
}
