package io.catchflow.routes.results;

import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Settled;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** What the output topics hold. One thread may add while others read. */
public final class Results {
  private static final int EXCERPT_BYTES = 300;

  private final Topics topics;
  private final StatusTable stocks;
  private final HistoryTable histories;
  private final EcosystemTable ecosystems;
  private final Map<String, AreaSummary> areas = new ConcurrentSkipListMap<>();

  private final IndicatorTable indicators;
  private final RejectedTable rejected;
  private final Boundaries boundaries = new Boundaries();
  private final AtomicLong changes = new AtomicLong();

  Results(Topics topics, int maxRejected) {
    this.topics = topics;
    stocks = new StatusTable(topics.stockStatus());
    histories = new HistoryTable(topics.statusHistory());
    ecosystems = new EcosystemTable(topics.ecosystemStatus());

    rejected = new RejectedTable(maxRejected, new Settled(topics));
    indicators = new IndicatorTable(topics.indicators());
  }

  /** All that was published before the call. */
  public static Results read(Cluster cluster) {
    Results results = new Results(cluster.topics(), Integer.MAX_VALUE);
    // A cluster that only an earlier release has run on has no indicators, nor any list.
    Topic<?> indicators = cluster.topics().indicators();
    results.read(cluster, results.sources().stream().filter(it -> !it.equals(indicators)).toList());
    if (results.stocks.headlines().stream().anyMatch(stock -> !stock.getLists().isEmpty())) {
      results.read(cluster, List.of(indicators));
    }
    results.boundaries.refresh(cluster);
    return results;
  }

  private void read(Cluster cluster, List<Topic<?>> sources) {
    try (TopicReader reader = new TopicReader(cluster, sources)) {
      reader.readToEnd(this::add);
    }
  }

  List<Topic<?>> sources() {
    return List.of(
        topics.stockStatus(),
        topics.statusHistory(),
        topics.areaSummary(),
        topics.ecosystemStatus(),
        topics.indicators(),
        topics.blockFacts(),
        topics.rejected(),
        topics.rejectedSettled());
  }

  /** Returns what the record added, as {@link LiveResults#tell} lists it, or null if nothing. */
  @Nullable Object add(ConsumerRecord<String, byte[]> record) {
    Object added = addToItsTable(record);
    if (added != null) {
      changes.incrementAndGet();
    }
    return added;
  }

  private @Nullable Object addToItsTable(ConsumerRecord<String, byte[]> record) {
    if (record.topic().equals(topics.blockFacts().name())) {
      boundaries.add(topics.blockFacts().decode(record.value()));
      return null;
    }
    if (record.topic().equals(topics.stockStatus().name())) {
      return stocks.add(record.value());
    }
    if (record.topic().equals(topics.statusHistory().name())) {
      return histories.add(record.value());
    }
    if (record.topic().equals(topics.ecosystemStatus().name())) {
      return ecosystems.add(record.value());
    }
    if (record.topic().equals(topics.indicators().name())) {
      return indicators.add(record.value());
    }
    if (record.topic().equals(topics.rejectedSettled().name())) {
      return rejected.settle(record) ? topics.rejectedSettled().decode(record.value()) : null;
    }
    return record.topic().equals(topics.areaSummary().name())
        ? addArea(record)
        : addRejection(record);
  }

  private @Nullable AreaSummary addArea(ConsumerRecord<String, byte[]> record) {
    AreaSummary area = topics.areaSummary().decode(record.value());
    if (area != null) {
      areas.put(area.getArea(), area);
    }
    return area;
  }

  private @Nullable RejectedLine addRejection(ConsumerRecord<String, byte[]> record) {
    Rejection it = topics.rejected().decode(record.value());
    if (it == null) {
      return null;
    }
    Instant at = Instant.ofEpochMilli(record.timestamp());
    RejectedLine line =
        new RejectedLine(
            it.getSource(),
            it.getLine(),
            it.getCause(),
            it.getReason(),
            at,
            it.getStock(),
            it.getYear(),
            excerpt(it.getOriginal()));
    rejected.add(Objects.requireNonNullElse(record.key(), ""), line);
    return line;
  }

  private static String excerpt(ByteBuffer original) {
    int kept = Math.min(EXCERPT_BYTES, original.remaining());
    String text =
        StandardCharsets.UTF_8.decode(original.slice(original.position(), kept)).toString();
    return text.strip() + (kept < original.remaining() ? "…" : "");
  }

  /** A count that rises whenever anything here changes. */
  public long changes() {
    return changes.get();
  }

  public Boundaries boundaries() {
    return boundaries;
  }

  /** Reads the boundaries again if one has changed, and returns whether it did. */
  boolean refreshBoundaries(Cluster cluster) {
    boolean read = boundaries.refresh(cluster);
    if (read) {
      changes.incrementAndGet();
    }
    return read;
  }

  public StatusTable stocks() {
    return stocks;
  }

  public HistoryTable histories() {
    return histories;
  }

  public EcosystemTable ecosystems() {
    return ecosystems;
  }

  public IndicatorTable indicators() {
    return indicators;
  }

  /** Those that have stocks, in the order of their ids. */
  public List<AreaSummary> areas() {
    return areas.values().stream().filter(area -> !area.getYears().isEmpty()).toList();
  }

  /**
   * Those still open, without repeats, by source and line. A running service keeps only the newest.
   */
  public List<RejectedLine> rejected() {
    return rejected.all();
  }

  /** How many are open, however many are kept. A null takes any. */
  public long rejectedCount(
      @Nullable String source, @Nullable RejectionCause cause, @Nullable String stock) {
    return rejected.count(source, cause, stock);
  }

  /** Reads older rejections again, if so many of the newest are settled that there is room. */
  void refillRejected(Cluster cluster) {
    if (rejected.runsLow()) {
      try (TopicReader reader = new TopicReader(cluster, List.of(topics.rejected()))) {
        reader.readCommitted(this::addRejection);
      }
      changes.incrementAndGet();
    }
  }
}
