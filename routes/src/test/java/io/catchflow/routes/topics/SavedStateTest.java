package io.catchflow.routes.topics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedStateTest {
  private static final TopicPartition PARTITION = new TopicPartition("statuses", 2);
  private static final Map<TopicPartition, Long> ENDS = Map.of(PARTITION, 7L);

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void save() {
    file = folder.resolve("state");
    new SavedState(ENDS, List.of(KeyValue.pair(new byte[] {1}, new byte[] {2, 3}))).write(file);
  }

  @Test
  void itIsReadAsItWasWritten() {
    SavedState state = SavedState.read(file, ENDS).orElseThrow();

    assertThat(state.positions()).isEqualTo(ENDS);
    assertThat(state.entries())
        .extracting(it -> Arrays.toString(it.key) + Arrays.toString(it.value))
        .containsExactly("[1][2, 3]");
  }

  @Test
  void itIsNotUsedWithTopicsThatLackWhatItRead() {
    assertThat(SavedState.read(file, Map.of(PARTITION, 6L))).isEmpty();
    assertThat(SavedState.read(file, Map.of())).isEmpty();
  }

  @Test
  void noFileThatIsCutShortOrHasAByteChangedIsUsed() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= (byte) (at % 2 == 0 ? 0x80 : 0x41);

      assertThat(SavedState.read(Files.write(file, changed), ENDS)).isEmpty();
      assertThat(SavedState.read(Files.write(file, Arrays.copyOf(whole, at)), ENDS)).isEmpty();
    }
  }
}
