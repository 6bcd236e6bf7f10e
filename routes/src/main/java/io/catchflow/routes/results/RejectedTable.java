package io.catchflow.routes.results;

import io.catchflow.routes.topics.Settled;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** The newest rejections, without repeats and those that a replay has settled. */
final class RejectedTable {
  private record Entry(String key, RejectedLine line) {}

  private final int capacity;
  private final Settled settled;
  private final Map<String, Entry> byKey = new HashMap<>();
  private final NavigableSet<Entry> byTime =
      new TreeSet<>(
          Comparator.comparing((Entry entry) -> entry.line().rejectedAt())
              .thenComparing(Entry::key));

  RejectedTable(int capacity, Settled settled) {
    this.settled = settled;
    this.capacity = capacity;
  }

  synchronized void add(String key, RejectedLine line) {
    Entry entry = new Entry(key, line);
    Entry repeated = byKey.put(key, entry);
    if (repeated != null) {
      byTime.remove(repeated);
    }
    byTime.add(entry);
    if (byTime.size() > capacity) {
      Entry oldest = byTime.first();
      byTime.remove(oldest);
      byKey.remove(oldest.key());
    }
  }

  /** By source and line. */
  synchronized List<RejectedLine> all() {
    return byTime.stream()
        .filter(entry -> !settled.covers(entry.key(), entry.line().rejectedAt().toEpochMilli()))
        .map(Entry::line)
        .sorted(
            Comparator.comparing(RejectedLine::source)
                .thenComparingLong(RejectedLine::line)
                .thenComparing(RejectedLine::reason))
        .toList();
  }
}
