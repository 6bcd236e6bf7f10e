package io.catchflow.routes.folds;

import io.catchflow.routes.topics.SavedState;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.apache.kafka.streams.state.internals.OffsetCheckpoint;
import org.jspecify.annotations.Nullable;

/**
 * A store in memory that a clean stop leaves as a {@link SavedState}. Kafka Streams then restores
 * nothing from its changelog. After a crash there is no file, and it restores all.
 */
final class SavedStore extends InMemoryKeyValueStore {
  private final Map<TopicPartition, Long> ends;
  private @Nullable Path file;

  /** As of the last commit, and empty once anything has been written since. */
  private Map<TopicPartition, Long> committed = Map.of();

  private boolean isOnDisk;

  private SavedStore(String name, Map<TopicPartition, Long> ends) {
    super(name);
    this.ends = ends;
  }

  /** Makes stores whose changelogs had these ends before this process wrote to them. */
  static KeyValueBytesStoreSupplier supplier(String name, Map<TopicPartition, Long> ends) {
    return new KeyValueBytesStoreSupplier() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public KeyValueStore<Bytes, byte[]> get() {
        return new SavedStore(name, ends);
      }

      @Override
      public String metricsScope() {
        return "in-memory";
      }
    };
  }

  @Override
  public void init(StateStoreContext context, StateStore root) {
    super.init(context, root);
    file = context.stateDir().toPath().resolve(name() + ".saved");
    Optional<SavedState> saved = SavedState.read(file, ends);
    saved.ifPresent(
        state -> state.entries().forEach(entry -> super.put(Bytes.wrap(entry.key), entry.value)));
    committed = saved.map(SavedState::positions).orElse(Map.of());
    isOnDisk = saved.isPresent();
    if (!isOnDisk) {
      SavedState.discard(file);
    }
  }

  @Override
  public boolean persistent() {
    return true;
  }

  @Override
  @SuppressWarnings("deprecation") // Until every store must.
  public boolean managesOffsets() {
    return true;
  }

  /** Null would say that the store may hold anything. Without a file it is just empty. */
  @Override
  public Long committedOffset(TopicPartition changelog) {
    return committed.getOrDefault(changelog, OffsetCheckpoint.OFFSET_UNKNOWN);
  }

  @Override
  public void commit(Map<TopicPartition, Long> offsets) {
    super.commit(offsets);
    if (!offsets.equals(committed)) {
      change();
      committed = Map.copyOf(offsets);
    }
  }

  @Override
  public synchronized void put(Bytes key, byte @Nullable [] value) {
    change();
    super.put(key, value);
  }

  @Override
  public synchronized void putAll(List<KeyValue<Bytes, byte[]>> entries) {
    change();
    super.putAll(entries);
  }

  @Override
  public synchronized byte[] delete(Bytes key) {
    change();
    return super.delete(key);
  }

  private void change() {
    committed = Map.of();
    if (isOnDisk) {
      SavedState.discard(Objects.requireNonNull(file));
      isOnDisk = false;
    }
  }

  @Override
  public void close() {
    if (isOpen() && !isOnDisk && !committed.isEmpty()) {
      List<KeyValue<byte[], byte[]>> entries = new ArrayList<>();
      try (KeyValueIterator<Bytes, byte[]> all = all()) {
        all.forEachRemaining(entry -> entries.add(KeyValue.pair(entry.key.get(), entry.value)));
      }
      new SavedState(committed, entries).write(Objects.requireNonNull(file));
    }
    super.close();
  }
}
