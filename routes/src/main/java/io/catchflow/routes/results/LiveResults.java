package io.catchflow.routes.results;

import io.catchflow.processors.cleaning.Cells;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.StatusClass;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Follows {@code stock-status}, {@code ecosystem-status} and {@code rejected}, whichever instance
 * wrote to them.
 */
public final class LiveResults implements AutoCloseable {
  private final Topics topics;
  private final StatusTable stocks;
  private final EcosystemTable ecosystems;
  private final MeterProvider<Counter> rejected;
  private final TopicReader reader;

  /** Guards the reader. Fair, or the thread that follows would never let another in. */
  private final Lock turn = new ReentrantLock(true);

  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  public LiveResults(Cluster cluster, MeterRegistry registry) {
    topics = cluster.topics();
    stocks = new StatusTable(topics.stockStatus());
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
    ecosystems = new EcosystemTable(topics.ecosystemStatus());
    ecosystems.bindTo(registry);
    reader =
        new TopicReader(
            cluster, List.of(topics.stockStatus(), topics.ecosystemStatus(), topics.rejected()));
    Thread thread = new Thread(this::follow, "catchflow-results");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((dead, thrown) -> failure = thrown);
    thread.start();
  }

  public StatusTable stocks() {
    return stocks;
  }

  public EcosystemTable ecosystems() {
    return ecosystems;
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
      inTurn(() -> reader.poll(this::add));
    }
  }

  private void inTurn(Runnable read) {
    turn.lock();
    try {
      if (!closed) {
        read.run();
      }
    } finally {
      turn.unlock();
    }
  }

  private void add(ConsumerRecord<String, byte[]> record) {
    if (record.topic().equals(topics.stockStatus().name())) {
      stocks.add(record.value());
      return;
    }
    if (record.topic().equals(topics.ecosystemStatus().name())) {
      ecosystems.add(record.value());
      return;
    }
    Rejection rejection = topics.rejected().decode(record.value());
    if (rejection != null) {
      rejected.withTag("cause", Cells.text(rejection.getCause())).increment();
    }
  }

  @Override
  public void close() {
    inTurn(
        () -> {
          closed = true;
          reader.close();
        });
  }
}
