package io.catchflow.routes.results;

import io.catchflow.routes.topics.Topic;
import io.catchflow.schemas.StatusHistory;
import io.catchflow.schemas.StatusRevision;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Each stock's recent revisions, kept encoded, and the newest over all stocks. */
public final class HistoryTable {
  private static final int NEWEST = 1000;

  private final Topic<StatusHistory> topic;
  private final Map<String, byte[]> stocks = new HashMap<>();
  private final NavigableSet<StatusRevision> newest =
      new TreeSet<>(
          Comparator.comparing(StatusRevision::getAssessedAt)
              .thenComparingLong(StatusRevision::getRevision)
              .reversed()
              .thenComparing(StatusRevision::getStock));

  HistoryTable(Topic<StatusHistory> topic) {
    this.topic = topic;
  }

  /** Returns the revision that the record adds. */
  synchronized @Nullable StatusRevision add(byte[] value) {
    StatusHistory history = topic.decode(value);
    if (history == null || history.getRevisions().isEmpty()) {
      return null;
    }
    if (history.getRemoved()) {
      stocks.remove(history.getStock());
      newest.removeIf(revision -> revision.getStock().equals(history.getStock()));
      return history.getRevisions().get(0);
    }
    stocks.put(history.getStock(), value);
    newest.addAll(history.getRevisions());
    while (newest.size() > NEWEST) {
      newest.pollLast();
    }
    return history.getRevisions().get(0);
  }

  /** A stock's revisions, newest first. */
  public synchronized List<StatusRevision> of(String stock) {
    byte[] value = stocks.get(stock);
    StatusHistory history = value == null ? null : topic.decode(value);
    return history == null ? List.of() : history.getRevisions();
  }

  /** The last 1,000 revisions of any stock, newest first. */
  public synchronized List<StatusRevision> newest() {
    return List.copyOf(newest);
  }
}
