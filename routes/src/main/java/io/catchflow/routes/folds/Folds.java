package io.catchflow.routes.folds;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.Flush;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running Kafka Streams application. */
public final class Folds implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Folds.class);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);
  private static final Duration BACKOFF = Duration.ofSeconds(1);

  /** Failures that are no further apart than this are in a row. */
  private static final Duration STREAK_GAP = Duration.ofSeconds(30);

  private static final int STUCK_AFTER = 5;

  private record Streak(int failures, Throwable last, long atNanos) {
    boolean isOver() {
      return System.nanoTime() - atNanos > STREAK_GAP.toNanos();
    }
  }

  private final KafkaStreams streams;
  private volatile @Nullable Throwable failure;
  private volatile @Nullable Streak streak;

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
    Map<String, Topic<?>> changelogs = Changelogs.of(cluster.topics());
    TopicLayout.createChangelogs(cluster, changelogs, replicas);
    Topology topology =
        FoldTopology.of(
            cluster.topics(), timing, metrics, stores(cluster, instance, changelogs.keySet()));
    streams =
        new KafkaStreams(
            topology,
            config(cluster, instance, timing, replicas),
            new FoldClients(instance.transactionalId(cluster.topics().foldGroup())));
    streams.setUncaughtExceptionHandler(this::onThreadDeath);
    streams.start();
  }

  private static Function<String, KeyValueBytesStoreSupplier> stores(
      Cluster cluster, Instance instance, Set<String> changelogs) {
    if (!instance.keepsBroker()) {
      return Stores::inMemoryKeyValueStore;
    }
    Map<TopicPartition, Long> ends = TopicLayout.awaitEnds(cluster, changelogs);
    return name -> SavedStore.supplier(name, ends);
  }

  /** What to write to {@code facts}, under a stock's key or to every partition, for a new fit. */
  public static Fact refit() {
    return Fact.newBuilder()
        .setIdentity(StockFold.REFIT)
        .setValue(new Flush())
        .setReceivedAt(Instant.now())
        .build();
  }

  private static StreamsConfig config(
      Cluster cluster, Instance instance, BurstTiming timing, int replicas) {
    Map<String, Object> config = cluster.properties().common();
    config.putAll(instance.membership());
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.topics().foldGroup());
    config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    config.put(StreamsConfig.STATE_DIR_CONFIG, instance.folder().toString());
    config.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, replicas);
    // Output shows only at a commit, which a flush asks for. Shorter is slower in bulk.
    config.put(
        StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
        timing.equals(BurstTiming.UNTIL_FLUSHED) ? 500 : 100);
    // Ticks and commits happen between polls.
    config.put(StreamsConfig.POLL_MS_CONFIG, 25);
    // One transaction may publish every stock. That of a dead instance is ended by the living.
    config.putIfAbsent("transaction.timeout.ms", (int) Cluster.LONGEST_TRANSACTION.toMillis());
    // A batch sent behind one that waits for the last transaction's end is refused, with an error.
    config.put(StreamsConfig.producerPrefix("max.in.flight.requests.per.connection"), 1);
    // No fold joins topics, so none need wait to take records in the order of their timestamps.
    config.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
    // A new instance takes its share at once, and not after a ten-minute wait for a warm copy.
    config.put(StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG, Long.MAX_VALUE);
    // A record without a timestamp is somebody's slip, and must not stop the folds.
    config.put(StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG, NeverNegative.class);
    return new StreamsConfig(config);
  }

  /** Public, since Kafka Streams makes it by reflection. */
  public static final class NeverNegative implements TimestampExtractor {
    @Override
    public long extract(ConsumerRecord<Object, Object> record, long partitionTime) {
      return Math.max(0, record.timestamp());
    }
  }

  /**
   * An outage passes, and a write that the broker refuses can be mended there, so both are tried
   * again. Anything else would only happen again, and the folds stop where they are.
   */
  private StreamThreadExceptionResponse onThreadDeath(Throwable thrown) {
    if (!ClusterException.causedBy(thrown, ApiException.class)
        || ClusterException.causedBy(thrown, FencedInstanceIdException.class)) {
      failure = thrown;
      return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
    Streak was = streak;
    int failures = was == null || was.isOver() ? 1 : was.failures() + 1;
    streak = new Streak(failures, thrown, System.nanoTime());
    LOG.warn(new ClusterException("The folds go back to their last commit", thrown).getMessage());
    LockSupport.parkNanos(BACKOFF.toNanos());
    return StreamThreadExceptionResponse.REPLACE_THREAD;
  }

  public boolean isRunning() {
    return streams.state().isRunningOrRebalancing();
  }

  /** What stopped the folds for good, if anything has. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  /** The error on which the folds keep failing, if they do. They go on trying. */
  public Optional<Throwable> stuckOn() {
    return Optional.ofNullable(streak)
        .filter(now -> now.failures() >= STUCK_AFTER && !now.isOver())
        .map(Streak::last);
  }

  @Override
  public void close() {
    streams.close(
        CloseOptions.groupMembershipOperation(GroupMembershipOperation.LEAVE_GROUP)
            .withTimeout(CLOSE_TIMEOUT));
  }
}
