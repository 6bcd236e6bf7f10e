package io.catchflow.routes.pipeline;

import io.catchflow.processors.cells.Cells;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Measures every leg's backlog in the background, which also shows whether Kafka answers. */
public final class LagMonitor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LagMonitor.class);
  private static final Duration INTERVAL = Duration.ofSeconds(4);
  private static final Duration STALE_AFTER = Duration.ofSeconds(15);

  private final Map<Leg, Long> lags = new ConcurrentHashMap<>();
  private final PipelineMetrics metrics;
  private final Thread thread;
  private volatile long measuredAt = System.nanoTime();

  public LagMonitor(Cluster cluster, PipelineMetrics metrics) {
    this.metrics = metrics;
    for (Leg leg : Leg.values()) {
      metrics.watchLag(Cells.text(leg), () -> lag(leg));
    }
    thread = new Thread(() -> watch(cluster), "catchflow-lag");
    thread.setDaemon(true);
    thread.start();
  }

  /** Whether the last measurement is recent. */
  public boolean kafkaAnswers() {
    return System.nanoTime() - measuredAt < STALE_AFTER.toNanos();
  }

  /** An old figure would hide an outage, so it is not a number. */
  private double lag(Leg leg) {
    Long lag = lags.get(leg);
    return lag != null && kafkaAnswers() ? lag : Double.NaN;
  }

  private void watch(Cluster cluster) {
    try (Backlog backlog = new Backlog(cluster)) {
      try {
        while (true) {
          measure(backlog);
          Thread.sleep(INTERVAL.toMillis());
        }
      } catch (InterruptedException e) {
        LOG.debug("Stopped measuring lag");
      }
    }
  }

  private void measure(Backlog backlog) {
    try {
      Map<Leg, Map<TopicPartition, Long>> ends = backlog.ends();
      for (Map.Entry<Leg, Map<TopicPartition, Long>> own : ends.entrySet()) {
        Leg leg = own.getKey();
        Map<TopicPartition, Long> waiting = new HashMap<>();
        lags.put(leg, backlog.before(leg, own.getValue(), waiting));
        metrics.waiting(Cells.text(leg), waiting);
      }
      measuredAt = System.nanoTime();
    } catch (ClusterException | KafkaException e) {
      if (!Thread.currentThread().isInterrupted()) {
        LOG.warn("Could not measure lag: {}", e.getMessage());
      }
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
