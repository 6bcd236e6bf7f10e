package io.catchflow.routes.folds;

import java.util.Objects;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Drops the records that the folds behind it have already taken in.
 *
 * <p>Kafka forgets a group's offsets after a week without members, and the topics are then read
 * from their start into stores that are up to date. Old recipes and old statuses would stand again
 * for a while, and show as changes that never happened. So the position is kept with the state too.
 * It includes the latest timestamp, by which a topic that was made anew is told from the old one.
 */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else.
final class SkipSeen<V> implements Processor<String, V, String, V> {
  private static final String OFFSET = "offset";
  private static final String TIMESTAMP = "timestamp";

  private final String storeName;
  private ProcessorContext<String, V> context;
  private KeyValueStore<String, Long> store;
  private long lastOffset;
  private long latestTimestamp;

  SkipSeen(String storeName) {
    this.storeName = storeName;
  }

  @Override
  public void init(ProcessorContext<String, V> taskContext) {
    context = taskContext;
    store = context.getStateStore(storeName);
    lastOffset = Objects.requireNonNullElse(store.get(OFFSET), -1L);
    latestTimestamp = Objects.requireNonNullElse(store.get(TIMESTAMP), -1L);
  }

  @Override
  public void process(Record<String, V> record) {
    long offset = context.recordMetadata().orElseThrow().offset();
    if (offset <= lastOffset && record.timestamp() <= latestTimestamp) {
      return;
    }
    lastOffset = offset;
    store.put(OFFSET, offset);
    if (record.timestamp() > latestTimestamp) {
      latestTimestamp = record.timestamp();
      store.put(TIMESTAMP, latestTimestamp);
    }
    context.forward(record);
  }
}
