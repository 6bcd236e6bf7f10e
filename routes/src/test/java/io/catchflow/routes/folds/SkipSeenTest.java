package io.catchflow.routes.folds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SkipSeenTest {
  private final MockProcessorContext<String, String> context = new MockProcessorContext<>();

  @BeforeEach
  void addTheStore() {
    KeyValueStore<String, Long> store =
        Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore("seen"), Serdes.String(), Serdes.Long())
            .withLoggingDisabled()
            .build();
    store.init(context.getStateStoreContext(), store);
    context.addStateStore(store);
  }

  /** What a newly started task passes on of a topic whose records have these timestamps. */
  private List<Long> readFromTheStart(long... timestamps) {
    SkipSeen<String> task = new SkipSeen<>("seen");
    task.init(context);
    context.resetForwards();
    for (int offset = 0; offset < timestamps.length; offset++) {
      context.setRecordMetadata("t", 0, offset);
      task.process(new Record<>("k", "v", timestamps[offset]));
    }
    return context.forwarded().stream().map(it -> it.record().timestamp()).toList();
  }

  @Test
  void afterOffsetsHaveExpiredOnlyNewRecordsPassWhateverTheirClocksSay() {
    assertThat(readFromTheStart(10, 30, 20)).containsExactly(10L, 30L, 20L);

    assertThat(readFromTheStart(10, 30, 20, 15, 40)).containsExactly(15L, 40L);
  }

  @Test
  void aTopicThatWasMadeAnewIsReadWhole() {
    readFromTheStart(10, 20, 30);

    assertThat(readFromTheStart(50, 50, 45)).containsExactly(50L, 50L, 45L);
  }
}
