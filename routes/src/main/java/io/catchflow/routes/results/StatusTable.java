package io.catchflow.routes.results;

import io.catchflow.routes.topics.Topic;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The highest revision of each stock's status, in the order of their ids. One thread may add while
 * others read. Whole records are kept encoded, which takes a fraction of the memory.
 */
public final class StatusTable {
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Entry(StockStatus headline, byte[] whole) {}

  private final Topic<StockStatus> topic;
  private final Map<String, Entry> stocks = new ConcurrentSkipListMap<>();

  StatusTable(Topic<StockStatus> topic) {
    this.topic = topic;
  }

  /** Returns the record's headline, or null if it is a repeat or out of date. */
  @Nullable StockStatus add(byte[] value) {
    StockStatus status = topic.decode(value);
    if (status == null) {
      return null;
    }
    Entry held = stocks.get(status.getStock());
    if (held != null && held.headline().getRevision() >= status.getRevision()) {
      return null;
    }
    if (status.getRemoved()) {
      return stocks.remove(status.getStock()) == null ? null : status;
    }
    status.put("landings", lastFitted(status));
    status.put("series", List.of());
    status.put("estimates", List.of());
    status.put("projections", List.of());
    status.put("assessments", List.of());
    stocks.put(status.getStock(), new Entry(status, value));
    return status;
  }

  private static List<AnnualCatch> lastFitted(StockStatus status) {
    return status.getLandings().stream()
        .filter(year -> year.getTonnes() != null && !year.getProvisional())
        .reduce((earlier, later) -> later)
        .stream()
        .toList();
  }

  public Optional<StockStatus> get(String stock) {
    return Optional.ofNullable(stocks.get(stock)).map(this::whole);
  }

  /** One of the {@link #headlines}. */
  public Optional<StockStatus> headline(String stock) {
    return Optional.ofNullable(stocks.get(stock)).map(Entry::headline);
  }

  /** Every record, decoded one at a time. */
  public Stream<StockStatus> all() {
    return stocks.values().stream().map(this::whole);
  }

  /**
   * Every record without its series, assessments and estimates, and with only the last year of
   * landings that was fitted. Not to be changed.
   */
  public List<StockStatus> headlines() {
    return stocks.values().stream().map(Entry::headline).toList();
  }

  long count(StatusClass status) {
    return stocks.values().stream().filter(s -> s.headline().getStatus() == status).count();
  }

  private StockStatus whole(Entry entry) {
    return topic.read(entry.whole());
  }
}
