package io.catchflow.app.broker;

import io.catchflow.routes.folds.Changelogs;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the embedded broker's disk level under a steady stream of revisions.
 *
 * <p>Kafka compacts and deletes only closed segments, and by default closes one at a gigabyte or
 * after a week, so the topics that are rewritten get small ones. And what one fold tells another is
 * deleted once it is in that fold's store and older than the results' compaction lag. A retention
 * time would not ask whether it has been read.
 */
final class Housekeeping implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Housekeeping.class);
  private static final Duration INTERVAL = Duration.ofSeconds(15);
  private static final String FAILURE = "Could not tidy the topics";

  /** A day's revisions must not take more segments than a process can map. */
  private static final Map<String, String> RESULTS =
      Map.of(
          TopicConfig.SEGMENT_BYTES_CONFIG,
          Integer.toString(8 << 20),
          TopicConfig.SEGMENT_MS_CONFIG,
          Long.toString(Duration.ofHours(1).toMillis()));

  /** These are compacted at once, and read whole after a crash. The largest record must fit. */
  private static final Map<String, String> CHANGELOGS =
      Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(2 << 20));

  private final Cluster cluster;
  private final List<Topic<?>> betweenFolds;
  private final Thread thread = new Thread(this::keep, "catchflow-housekeeping");

  /** Starts, once the pipeline's topics exist. */
  Housekeeping(Cluster cluster) {
    this.cluster = cluster;
    Topics topics = cluster.topics();
    betweenFolds = List.of(topics.areaFacts(), topics.yearFacts(), topics.listFacts());
    shrinkSegments();
    thread.setDaemon(true);
    thread.start();
  }

  /** A setting that the operator has given a topic stays. */
  private void shrinkSegments() {
    Map<ConfigResource, Map<String, String>> wanted = new HashMap<>();
    cluster.topics().all().stream()
        .filter(topic -> topic.compacted() || betweenFolds.contains(topic))
        .forEach(topic -> wanted.put(resource(topic.name()), RESULTS));
    Changelogs.of(cluster.topics())
        .keySet()
        .forEach(name -> wanted.put(resource(name), CHANGELOGS));
    Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
    configs(wanted.keySet())
        .forEach(
            (topic, config) ->
                changes.put(
                    topic,
                    wanted.getOrDefault(topic, Map.of()).entrySet().stream()
                        .filter(
                            it ->
                                config.get(it.getKey()).source()
                                    != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                        .map(
                            it ->
                                new AlterConfigOp(
                                    new ConfigEntry(it.getKey(), it.getValue()),
                                    AlterConfigOp.OpType.SET))
                        .toList()));
    changes.values().removeIf(Collection::isEmpty);
    Cluster.await(cluster.admin().incrementalAlterConfigs(changes).all(), FAILURE);
  }

  private void keep() {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(INTERVAL.toNanos());
      try {
        deleteWhatIsFolded();
      } catch (ClusterException | KafkaException e) {
        LOG.debug("The next round will try again", e);
      }
    }
  }

  void deleteWhatIsFolded() {
    ConfigResource statuses = resource(cluster.topics().stockStatus().name());
    Config config = Objects.requireNonNull(configs(Set.of(statuses)).get(statuses));
    long lag = Long.parseLong(config.get(TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG).value());
    OffsetSpec young = OffsetSpec.forTimestamp(Math.max(0, System.currentTimeMillis() - lag));
    Map<TopicPartition, OffsetAndMetadata> commits =
        Cluster.await(
            cluster
                .admin()
                .listConsumerGroupOffsets(cluster.topics().foldGroup())
                .partitionsToOffsetAndMetadata(),
            FAILURE);
    Map<TopicPartition, OffsetSpec> asked =
        cluster.partitions(betweenFolds).stream().collect(Collectors.toMap(at -> at, at -> young));
    Map<TopicPartition, RecordsToDelete> spent = new HashMap<>();
    Cluster.await(cluster.admin().listOffsets(asked).all(), FAILURE)
        .forEach(
            (at, first) -> {
              OffsetAndMetadata commit = commits.get(at);
              if (commit != null) {
                long keptFrom =
                    first.offset() < 0
                        ? commit.offset()
                        : Math.min(commit.offset(), first.offset());
                spent.put(at, RecordsToDelete.beforeOffset(keptFrom));
              }
            });
    cluster
        .starts(asked.keySet())
        .forEach(
            (at, start) ->
                spent.computeIfPresent(at, (same, it) -> it.beforeOffset() > start ? it : null));
    Cluster.await(cluster.admin().deleteRecords(spent).all(), FAILURE);
  }

  private Map<ConfigResource, Config> configs(Set<ConfigResource> topics) {
    return Cluster.await(cluster.admin().describeConfigs(topics).all(), FAILURE);
  }

  private static ConfigResource resource(String topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, topic);
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
