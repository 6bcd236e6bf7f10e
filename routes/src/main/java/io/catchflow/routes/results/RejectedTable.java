package io.catchflow.routes.results;

import io.catchflow.routes.topics.Settled;
import io.catchflow.schemas.RejectionCause;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The open rejections, without repeats: enough of each to count it, and the newest in full. */
final class RejectedTable {

  private record Entry(String key, RejectedLine line) {}

  private record Open(
      String source, RejectionCause cause, @Nullable String stock, long timestampMillis) {}

  private final int capacity;
  private final Settled settled;

  /** By a digest of the key. One takes less memory than the fact would have. */
  private final Map<UUID, Open> open = new HashMap<>();

  private final Map<String, Entry> byKey = new HashMap<>();
  private final NavigableSet<Entry> byTime =
      new TreeSet<>(
          Comparator.comparing((Entry entry) -> entry.line().rejectedAt())
              .thenComparing(Entry::key));

  private boolean settledSinceAsked;

  RejectedTable(int capacity, Settled settled) {
    this.settled = settled;
    this.capacity = capacity;
  }

  synchronized void add(String key, RejectedLine line) {
    long at = line.rejectedAt().toEpochMilli();
    Open known = open.get(digest(key));
    if (settled.covers(key, at) || (known != null && known.timestampMillis() > at)) {
      return;
    }
    String stock = line.stock() == null ? null : line.stock().intern();
    open.put(digest(key), new Open(line.source().intern(), line.cause(), stock, at));
    forgetLine(key);
    Entry entry = new Entry(key, line);
    byKey.put(key, entry);
    byTime.add(entry);
    if (byTime.size() > capacity) {
      forgetLine(byTime.first().key());
    }
  }

  /** Takes in a record of {@code rejected-settled}, and returns whether it closed a rejection. */
  synchronized boolean settle(ConsumerRecord<String, byte[]> mark) {
    settled.add(mark);
    Open known = mark.key() == null ? null : open.get(digest(mark.key()));
    if (known == null || !settled.covers(mark.key(), known.timestampMillis())) {
      return false;
    }
    open.remove(digest(mark.key()));
    forgetLine(mark.key());
    settledSinceAsked = true;
    return true;
  }

  private void forgetLine(String key) {
    Entry entry = byKey.remove(key);
    if (entry != null) {
      byTime.remove(entry);
    }
  }

  private static UUID digest(String key) {
    return UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8));
  }

  /** Whether so many were settled that it pays to read the topic again for older ones. */
  synchronized boolean runsLow() {
    boolean low = settledSinceAsked && byKey.size() < open.size() && byKey.size() <= capacity / 2;
    settledSinceAsked = false;
    return low;
  }

  /** A null takes any. */
  synchronized long count(
      @Nullable String source, @Nullable RejectionCause cause, @Nullable String stock) {
    return open.values().stream()
        .filter(it -> source == null || source.equals(it.source()))
        .filter(it -> cause == null || cause == it.cause())
        .filter(it -> stock == null || stock.equals(it.stock()))
        .count();
  }

  /** By source and line. */
  synchronized List<RejectedLine> all() {
    return byTime.stream()
        .map(Entry::line)
        .sorted(
            Comparator.comparing(RejectedLine::source)
                .thenComparingLong(RejectedLine::line)
                .thenComparing(RejectedLine::reason))
        .toList();
  }
}
