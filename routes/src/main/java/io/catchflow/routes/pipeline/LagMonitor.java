package io.catchflow.routes.pipeline;

import io.catchflow.processors.cells.Cells;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Stage;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Measures every stage's backlog in the background, which also shows whether Kafka answers. */
public final class LagMonitor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LagMonitor.class);
  private static final Duration INTERVAL = Duration.ofSeconds(4);
  private static final Duration STALE_AFTER = Duration.ofSeconds(15);

  private final Map<Stage, Long> lags = new ConcurrentHashMap<>();
  private final PipelineMetrics metrics;
  private final Thread thread;
  private volatile long measuredAt = System.nanoTime();

  public LagMonitor(Cluster cluster, PipelineMetrics metrics) {
    this.metrics = metrics;
    for (Stage stage : Stage.values()) {
      metrics.watchLag(Cells.text(stage), () -> lag(stage));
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
  private double lag(Stage stage) {
    Long lag = lags.get(stage);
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
      Map<Stage, Map<TopicPartition, Long>> ends = backlog.ends();
      for (Map.Entry<Stage, Map<TopicPartition, Long>> own : ends.entrySet()) {
        Stage stage = own.getKey();
        Map<TopicPartition, Long> waiting = new HashMap<>();
        lags.put(stage, backlog.before(stage, own.getValue(), waiting));
        metrics.waiting(Cells.text(stage), waiting);
        measuredAt = System.nanoTime();
      }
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
