package io.catchflow.studies.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.ClassProbabilities;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.Range;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitStoreTest {
  private static final String FIRST = "a".repeat(64);
  private static final String SECOND = "b".repeat(64);
  private static final Summary SUMMARY = new Summary(0.1, 0.2, 1 / 3.0, 0.4, 0.5, 0.35);
  private static final Outcome NONE =
      new Outcome.NoEstimate(Outcome.Reason.ON_BOUND, "r is at 2", Map.of("k", SUMMARY));
  private static final Outcome ESTIMATE =
      new Outcome.Estimate(
          List.of(
              new YearStatus(2000, SUMMARY, null, new ClassProbabilities(0.5, 0.375, 0.125)),
              new YearStatus(2001, SUMMARY, SUMMARY.times(2), new ClassProbabilities(1, 0, 0))),
          Map.of("r", SUMMARY),
          List.of(new PriorUsed("r", "uniform", new Range(0.2, 1), "resilience")),
          Map.of("evaluations", 12.0),
          List.of(new Caveat("few", "Few draws")),
          new Basis(Basis.Evidence.INDEX, "Why", List.of(new Basis.Member("cmsy", NONE, 0.25))));

  @TempDir Path folder;

  private byte[] withBoth(Path file) throws IOException {
    try (FitStore store = new FitStore(file)) {
      store.add(FIRST, ESTIMATE);
      store.add(SECOND, NONE);
    }
    return Files.readAllBytes(file);
  }

  @Test
  void givesBackEveryPartOfAnOutcomeAndServesOneCommandAtATime() throws IOException {
    Path file = folder.resolve("fits");
    withBoth(file);

    try (FitStore store = new FitStore(file)) {
      assertThat(store.find(FIRST)).contains(ESTIMATE);
      assertThat(store.find(SECOND)).contains(NONE);
      assertThatThrownBy(() -> new FitStore(file)).hasMessageContaining("in use");
    }
  }

  @Test
  void losesOnlyTheLastFitWhereverItWasCutOrDamaged() throws IOException {
    Path file = folder.resolve("fits");
    byte[] whole = withBoth(file);
    int lastRecord = 8 + 64 + OutcomeBytes.of(NONE).length;

    for (int at = whole.length - lastRecord; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 0x40;
      for (byte[] bytes : List.of(Arrays.copyOf(whole, at), damaged)) {
        try (FitStore store = new FitStore(Files.write(file, bytes))) {
          assertThat(store.find(FIRST)).contains(ESTIMATE);
          assertThat(store.find(SECOND)).isEmpty();
          store.add(SECOND, NONE);
        }
        assertThat(file).hasBinaryContent(whole);
      }
    }
  }
}
