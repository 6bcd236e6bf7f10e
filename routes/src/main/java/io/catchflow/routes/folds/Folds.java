package io.catchflow.routes.folds;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Instance;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** The running Kafka Streams application. */
public final class Folds implements AutoCloseable {
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);

  private final KafkaStreams streams;
  private volatile @Nullable Throwable failure;

  /**
   * Starts the folds.
   *
   * @param replicas the copies of each changelog partition
   */
  public Folds(
      Cluster cluster,
      Instance instance,
      BurstTiming timing,
      int replicas,
      PipelineMetrics metrics) {
    if (instance.ownsBroker()) {
      abortOpenTransactions(cluster);
    }
    streams =
        new KafkaStreams(
            FoldTopology.of(cluster.topics(), timing, metrics),
            config(cluster, instance, replicas));
    streams.setUncaughtExceptionHandler(this::onThreadDeath);
    streams.start();
  }

  private static StreamsConfig config(Cluster cluster, Instance instance, int replicas) {
    Map<String, Object> config = cluster.properties().common();
    config.putAll(instance.membership());
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.topics().foldGroup());
    config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    config.put(StreamsConfig.STATE_DIR_CONFIG, instance.folder().toString());
    config.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, replicas);
    // Output shows only at a commit. Shorter is quicker to show, and slower in bulk.
    config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 200);
    // One transaction may publish every stock. It is also how long a dead instance blocks readers.
    config.putIfAbsent("transaction.timeout.ms", 60_000);
    // A batch sent behind one that waits for the last transaction's end is refused, with an error.
    config.put(StreamsConfig.producerPrefix("max.in.flight.requests.per.connection"), 1);
    // No fold joins topics, so none need wait to take records in the order of their timestamps.
    config.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
    return new StreamsConfig(config);
  }

  /** A killed process leaves its transaction open, and readers would wait for it to time out. */
  private static void abortOpenTransactions(Cluster cluster) {
    String failure = "Could not abort the transactions left open at the last stop";
    ListTransactionsOptions open =
        new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
    List<String> ours =
        Cluster.await(cluster.admin().listTransactions(open).all(), failure).stream()
            .map(TransactionListing::transactionalId)
            .filter(id -> id.startsWith(cluster.topics().foldGroup() + "-"))
            .toList();
    if (!ours.isEmpty()) {
      Cluster.await(cluster.admin().fenceProducers(ours).all(), failure);
    }
  }

  /** An outage passes. Anything else would only happen again, so the folds stop where they are. */
  private StreamThreadExceptionResponse onThreadDeath(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof RetriableException) {
        return StreamThreadExceptionResponse.REPLACE_THREAD;
      }
    }
    failure = thrown;
    return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
  }

  public boolean isRunning() {
    return streams.state().isRunningOrRebalancing();
  }

  /** What stopped the folds for good, if anything has. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public void close() {
    streams.close(
        CloseOptions.groupMembershipOperation(GroupMembershipOperation.LEAVE_GROUP)
            .withTimeout(CLOSE_TIMEOUT));
  }
}
