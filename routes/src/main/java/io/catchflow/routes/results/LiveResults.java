package io.catchflow.routes.results;

import io.catchflow.processors.cells.Cells;
import io.catchflow.routes.metrics.ResultMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.StatusClass;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the output topics, whichever instance wrote to them. */
public final class LiveResults implements AutoCloseable {
  /** A producer of bad records must not fill the heap. */
  private static final int MAX_REJECTED = 10_000;

  private static final Logger LOG = LoggerFactory.getLogger(LiveResults.class);

  private final Cluster cluster;
  private final Results results;
  private final MeterProvider<Counter> rejected;
  private final ResultMetrics metrics;
  private final TopicReader reader;
  private final LatestResults latest;

  /** Guards the reader. Fair, or the thread that follows would never let another in. */
  private final Lock turn = new ReentrantLock(true);

  private volatile Consumer<Object> listener = added -> {};
  private volatile boolean closed;

  /** False from the first read that broke off, whose records the reader has passed. */
  private boolean whole = true;

  private volatile @Nullable Throwable failure;

  public LiveResults(Cluster cluster, MeterRegistry registry, LatestResults latest) {
    this.latest = latest;
    this.cluster = cluster;
    results = new Results(cluster.topics(), MAX_REJECTED);
    StatusTable stocks = results.stocks();
    metrics = new ResultMetrics(registry, stocks::headlines);
    rejected =
        Counter.builder("catchflow.records.rejected")
            .description("Records and lines in the rejected topic, over all instances")
            .withRegistry(registry);
    for (RejectionCause cause : RejectionCause.values()) {
      rejected.withTag("cause", Cells.text(cause));
    }
    for (StatusClass status : StatusClass.values()) {
      Gauge.builder("catchflow.stocks", () -> stocks.count(status))
          .description("Stocks by the class of their headline, over all instances")
          .tag("class", Cells.text(status))
          .register(registry);
    }
    Gauge.builder("catchflow.rejections.open", () -> results.rejectedCount(null, null, null))
        .description("Rejections that are not yet mended or dismissed, over all instances")
        .register(registry);
    results.ecosystems().bindTo(registry);
    results.indicators().bindTo(registry);
    reader = new TopicReader(cluster, results.sources());
    latest.replay(reader, this::add);
    Thread thread = new Thread(this::follow, "catchflow-results");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((dead, thrown) -> failure = thrown);
    thread.start();
  }

  public Results results() {
    return results;
  }

  /**
   * From now on passes on what is added: a stock's headline, a status revision, an area's summary,
   * an indicator, an ecosystem's year, the {@link Boundaries}, a {@link RejectedLine}, or the
   * {@code Rejection} that is settled. The listener must not block.
   */
  public void tell(Consumer<Object> listener) {
    this.listener = listener;
  }

  /** Returns when all that was published before the call is in. */
  public void catchUp() {
    inTurn(() -> reader.readToEnd(this::add));
    requireAlive();
  }

  /**
   * Checks that the topics are still being followed.
   *
   * @throws ClusterException if not
   */
  public void requireAlive() {
    if (failure != null) {
      throw new ClusterException("Could not read the results", failure);
    }
  }

  private void follow() {
    while (!closed) {
      inTurn(this::poll);
    }
  }

  private void poll() {
    if (reader.poll(this::add) == 0) {
      try {
        results.refillRejected(cluster);
        if (results.refreshBoundaries(cluster)) {
          listener.accept(results.boundaries());
        }
      } catch (ClusterException | KafkaException e) {
        LOG.warn("Could not read the older rejections or the boundaries again: {}", e.getMessage());
      }
    }
  }

  private void inTurn(Runnable read) {
    turn.lock();
    try {
      if (!closed) {
        boolean wasWhole = whole;
        whole = false;
        read.run();
        whole = wasWhole;
      }
    } finally {
      turn.unlock();
    }
  }

  private void add(ConsumerRecord<String, byte[]> record) {
    Object added = results.add(record);
    if (added instanceof RejectedLine line) {
      rejected.withTag("cause", Cells.text(line.cause())).increment();
      metrics.rejected(line.cause(), record.timestamp());
    }
    if (added != null) {
      latest.note(record);
      listener.accept(added);
    }
  }

  @Override
  public void close() {
    turn.lock();
    try (reader) {
      if (whole && !closed) {
        latest.save(reader);
      }
    } finally {
      closed = true;
      turn.unlock();
    }
  }
}
