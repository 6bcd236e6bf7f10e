package io.catchflow.routes.folds;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a fold that have changed since they were last published.
 *
 * <p>That a key is pending is stored in the transaction that changed it, so a crash cannot lose it.
 * Its clocks are not stored, and start again after one.
 */
final class PendingKeys {
  private static final Duration TICK = Duration.ofMillis(100);

  private record Wait(Instant changedAt, long firstMillis, long lastMillis) {}

  private final ProcessingContext context;
  private final KeyValueStore<String, Long> store;
  private final BurstTiming timing;
  private final BiConsumer<String, Instant> publish;
  private final Map<String, Wait> waits = new LinkedHashMap<>();
  private @Nullable Cancellable ticker;

  /**
   * Takes up the keys that the store holds.
   *
   * @param publish given a key that is due, and when the first of its changes arrived
   */
  PendingKeys(
      ProcessingContext context,
      String storeName,
      BurstTiming timing,
      BiConsumer<String, Instant> publish) {
    this.context = context;
    this.store = context.getStateStore(storeName);
    this.timing = timing;
    this.publish = publish;
    long now = context.currentSystemTimeMs();
    try (KeyValueIterator<String, Long> stored = store.all()) {
      stored.forEachRemaining(
          key -> waits.put(key.key, new Wait(Instant.ofEpochMilli(key.value), now, now)));
    }
    tickWhilePending();
  }

  void touch(String key, Instant changedAt) {
    long now = context.currentSystemTimeMs();
    Wait wait = waits.get(key);
    if (wait == null) {
      store.put(key, changedAt.toEpochMilli());
      waits.put(key, new Wait(changedAt, now, now));
      tickWhilePending();
    } else {
      waits.put(key, new Wait(wait.changedAt(), wait.firstMillis(), now));
    }
  }

  boolean contains(String key) {
    return waits.containsKey(key);
  }

  /** Publishes every pending key now. */
  void flush() {
    publishIf(wait -> true);
  }

  private void publishDue(long now) {
    publishIf(
        wait ->
            now - wait.lastMillis() >= timing.quietPeriod().toMillis()
                || now - wait.firstMillis() >= timing.maxWait().toMillis());
  }

  private void publishIf(Predicate<Wait> isDue) {
    List<Map.Entry<String, Wait>> due =
        waits.entrySet().stream()
            .filter(entry -> isDue.test(entry.getValue()))
            .map(Map.Entry::copyOf)
            .toList();
    for (Map.Entry<String, Wait> entry : due) {
      publish.accept(entry.getKey(), entry.getValue().changedAt());
    }
    for (Map.Entry<String, Wait> entry : due) {
      waits.remove(entry.getKey());
      store.delete(entry.getKey());
    }
    tickWhilePending();
  }

  /** Each tick ends in a transaction, so an idle fold must not tick. */
  private void tickWhilePending() {
    if (ticker == null && !waits.isEmpty()) {
      ticker = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::publishDue);
    } else if (ticker != null && waits.isEmpty()) {
      ticker.cancel();
      ticker = null;
    }
  }
}
