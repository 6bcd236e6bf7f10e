package io.catchflow.routes.results;

import io.catchflow.routes.topics.Topic;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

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

  void add(byte[] value) {
    StockStatus status = topic.decode(value);
    if (status == null) {
      return;
    }
    status.put("landings", List.of());
    status.put("series", List.of());
    status.put("estimates", List.of());
    stocks.merge(
        status.getStock(),
        new Entry(status, value),
        (held, next) ->
            next.headline().getRevision() > held.headline().getRevision() ? next : held);
  }

  public Optional<StockStatus> get(String stock) {
    return Optional.ofNullable(stocks.get(stock)).map(this::whole);
  }

  /** Every record, decoded one at a time. */
  public Stream<StockStatus> all() {
    return stocks.values().stream().map(this::whole);
  }

  /** Every record without its landings, series and estimates. Not to be changed. */
  public List<StockStatus> headlines() {
    return stocks.values().stream().map(Entry::headline).toList();
  }

  public long count(StatusClass status) {
    return stocks.values().stream().filter(s -> s.headline().getStatus() == status).count();
  }

  private StockStatus whole(Entry entry) {
    return topic.wire().decode(entry.whole());
  }
}
