package io.catchflow.routes.topics;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/**
 * How absent topics are created. Those that exist are left as they are.
 *
 * @param replicas the copies wanted of each partition; a smaller cluster gets one on each broker
 */
public record TopicLayout(int partitions, int replicas) {
  private static final Duration RETRY = Duration.ofMillis(50);
  private static final int MAX_TRIES = 200;

  /** A reader that is less far behind than this meets every record of a compacted topic. */
  private static final Duration COMPACTION_LAG = Duration.ofDays(1);

  /** The copies that this cluster can hold. A broker that is down for now still counts. */
  public int replicasOn(Cluster cluster) {
    int brokers;
    try {
      brokers = brokers(cluster, new DescribeClusterOptions().includeFencedBrokers(true));
    } catch (ClusterException e) {
      if (!ClusterException.causedBy(e, UnsupportedVersionException.class)) {
        throw e;
      }
      brokers = brokers(cluster, new DescribeClusterOptions());
    }
    return Math.max(1, Math.min(replicas, brokers));
  }

  private static int brokers(Cluster cluster, DescribeClusterOptions which) {
    return Cluster.await(cluster.admin().describeCluster(which).nodes(), "Could not list brokers")
        .size();
  }

  /** Creates what is absent, and returns when every partition can be used. */
  public void createAbsent(Cluster cluster) {
    createAbsent(cluster, cluster.topics().all());
  }

  /** The same, for these topics alone. */
  public void createAbsent(Cluster cluster, List<Topic<?>> wanted) {
    Set<String> present = cluster.topicNames();
    TopicLayout fitted = new TopicLayout(partitions, replicasOn(cluster));
    TopicCreation.create(
        cluster,
        wanted.stream().filter(it -> !present.contains(it.name())).map(fitted::topic).toList());
    awaitEnds(cluster, wanted.stream().map(Topic::name).toList());
  }

  /**
   * Creates the absent changelogs. Kafka Streams would too, but cannot leave out a setting.
   *
   * @param sources by each changelog's name, the topic whose partitions it must match
   */
  public static void createChangelogs(Cluster cluster, Map<String, Topic<?>> sources, int copies) {
    Map<String, Topic<?>> absent = new TreeMap<>(sources);
    absent.keySet().removeAll(cluster.topicNames());
    Map<String, Integer> widths = new HashMap<>();
    cluster
        .partitions(absent.values().stream().distinct().toList())
        .forEach(partition -> widths.merge(partition.topic(), 1, Integer::sum));
    Collection<NewTopic> changelogs =
        absent.entrySet().stream()
            .map(
                it ->
                    new TopicLayout(widths.getOrDefault(it.getValue().name(), 1), copies)
                        .changelog(it.getKey()))
            .toList();
    TopicCreation.create(cluster, changelogs);
  }

  /** Nothing expires: input is the record from which every result can be made again. */
  public NewTopic topic(Topic<?> topic) {
    Map<String, String> settings = settings(topic.compacted());
    settings.put("retention.ms", "-1");
    settings.put("retention.bytes", "-1");
    if (topic.compacted()) {
      settings.put("min.compaction.lag.ms", Long.toString(COMPACTION_LAG.toMillis()));
    }
    return new NewTopic(topic.name(), partitions, (short) replicas).configs(settings);
  }

  /** The topic that keeps one of the folds' stores. */
  public NewTopic changelog(String name) {
    return new NewTopic(name, partitions, (short) replicas).configs(settings(true));
  }

  private Map<String, String> settings(boolean compacted) {
    Map<String, String> settings = new TreeMap<>();
    settings.put("cleanup.policy", compacted ? "compact" : "delete");
    // A restored or replayed record keeps the time that decides its rank among revisions.
    settings.put("message.timestamp.type", "CreateTime");
    // These two keep an acknowledged record through the loss of a broker.
    settings.put("unclean.leader.election.enable", "false");
    if (replicas >= 3) {
      settings.put("min.insync.replicas", Integer.toString(replicas / 2 + 1));
    }
    return settings;
  }

  /** The ends of topics that may be new. Brokers hear of one a moment after the controller has. */
  public static Map<TopicPartition, Long> awaitEnds(Cluster cluster, Collection<String> topics) {
    for (int tries = 1; ; tries++) {
      try {
        return cluster.ends(cluster.partitionsOf(topics));
      } catch (ClusterException e) {
        if (tries == MAX_TRIES
            || !ClusterException.causedBy(e, RetriableException.class)
            || ClusterException.causedBy(e, TimeoutException.class)) {
          throw e;
        }
        LockSupport.parkNanos(RETRY.toNanos());
      }
    }
  }
}
