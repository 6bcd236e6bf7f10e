package io.catchflow.routes.folds;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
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

  /** Under overload a fold waits for the pace no longer than this, and then publishes one key. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** The rest wait for the next tick, so that a large backlog is not one long transaction. */
  private static final int MOST_IN_A_TICK = 2000;

  private record Wait(Instant changedAt, long firstMillis) {}

  private final ProcessingContext context;
  private final KeyValueStore<String, Long> store;
  private final BurstTiming timing;
  private final Pace pace;
  private final Consumer<Map<String, Instant>> publish;
  private final int atOnce;

  // Both are in the order of their times, so that a tick looks only at the keys that are due.
  private final Map<String, Wait> waits = new LinkedHashMap<>();
  private final Map<String, Long> lastTouched = new LinkedHashMap<>();
  private final Set<String> awaitingLull = new HashSet<>();
  private long lastTouchMillis;
  private @Nullable Cancellable ticker;
  private long recordsRead;
  private long lastTurnMillis;

  /** For a fold that publishes as soon as its keys are due. */
  PendingKeys(
      ProcessingContext context,
      String storeName,
      BurstTiming timing,
      BiConsumer<String, Instant> publish) {
    this(context, storeName, timing, new Pace(), publish);
  }

  /**
   * Takes up the keys that the store holds.
   *
   * @param publish given a key that is due, and when the first of its changes arrived
   */
  PendingKeys(
      ProcessingContext context,
      String storeName,
      BurstTiming timing,
      Pace pace,
      BiConsumer<String, Instant> publish) {
    this(context, storeName, timing, pace, 1, keys -> keys.forEach(publish));
  }

  /** For a fold that takes all the keys that are due in one call, and keeps no pace. */
  static PendingKeys together(
      ProcessingContext context,
      String storeName,
      BurstTiming timing,
      Consumer<Map<String, Instant>> publish) {
    return new PendingKeys(context, storeName, timing, new Pace(), MOST_IN_A_TICK, publish);
  }

  private PendingKeys(
      ProcessingContext context,
      String storeName,
      BurstTiming timing,
      Pace pace,
      int atOnce,
      Consumer<Map<String, Instant>> publish) {
    this.atOnce = atOnce;
    this.pace = pace;
    this.context = context;
    this.store = context.getStateStore(storeName);
    this.timing = timing;
    this.publish = publish;
    long now = context.currentSystemTimeMs();
    try (KeyValueIterator<String, Long> stored = store.all()) {
      stored.forEachRemaining(
          key -> waits.put(key.key, new Wait(Instant.ofEpochMilli(key.value), now)));
    }
    waits.keySet().forEach(key -> lastTouched.put(key, now));
    tickWhilePending();
  }

  void touch(String key, Instant changedAt) {
    long now = context.currentSystemTimeMs();
    if (lastTouched.remove(key) == null) {
      store.put(key, changedAt.toEpochMilli());
      waits.put(key, new Wait(changedAt, now));
      tickWhilePending();
    }
    lastTouched.put(key, now);
    lastTouchMillis = now;
  }

  /** Whether a pending key is quiet only once all keys are. Its longest wait stays the same. */
  void awaitLull(String key, boolean awaits) {
    if (awaits) {
      awaitingLull.add(key);
    } else {
      awaitingLull.remove(key);
    }
  }

  boolean contains(String key) {
    return waits.containsKey(key);
  }

  /** Counts records that were read to publish a key against the pace. */
  void spend(int records) {
    recordsRead += records;
  }

  /** Publishes every pending key now. */
  void flush() {
    List<String> keys = List.copyOf(waits.keySet());
    publish(keys);
    settle(keys);
    // Output shows only at a commit. A tick asks for none, or slow commits would crowd out reading.
    context.commit();
  }

  private void publishDue(long now) {
    Stream<String> overdue =
        waits.entrySet().stream()
            .takeWhile(key -> now - key.getValue().firstMillis() >= timing.maxWait().toMillis())
            .map(Map.Entry::getKey);
    boolean lull = now - lastTouchMillis >= timing.quietPeriod().toMillis();
    Stream<String> quiet =
        lastTouched.entrySet().stream()
            .takeWhile(key -> now - key.getValue() >= timing.quietPeriod().toMillis())
            .map(Map.Entry::getKey)
            .filter(key -> lull || !awaitingLull.contains(key));
    List<String> due = Stream.concat(overdue, quiet).distinct().limit(MOST_IN_A_TICK).toList();
    if (due.isEmpty()) {
      lastTurnMillis = now;
    }
    int done = 0;
    while (done < due.size() && (pace.allows(now) || now - lastTurnMillis >= PATIENCE.toMillis())) {
      int from = done;
      done = Math.min(due.size(), from + atOnce);
      publish(due.subList(from, done));
      pace.spend(now, recordsRead);
      lastTurnMillis = now;
    }
    settle(due.subList(0, done));
  }

  private void publish(List<String> keys) {
    recordsRead = 0;
    Map<String, Instant> changes = new LinkedHashMap<>();
    keys.forEach(key -> changes.put(key, Objects.requireNonNull(waits.get(key)).changedAt()));
    publish.accept(changes);
  }

  private void settle(List<String> published) {
    for (String key : published) {
      waits.remove(key);
      awaitingLull.remove(key);
      lastTouched.remove(key);
      store.delete(key);
    }
    tickWhilePending();
  }

  /** Each tick ends in a transaction, so an idle fold must not tick. */
  private void tickWhilePending() {
    if (ticker == null && !waits.isEmpty()) {
      lastTurnMillis = context.currentSystemTimeMs();
      ticker = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::publishDue);
    } else if (ticker != null && waits.isEmpty()) {
      ticker.cancel();
      ticker = null;
    }
  }
}
