package io.catchflow.routes.topics;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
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

  /** The settings that keep an acknowledged record through the loss of a broker. */
  public static Map<String, String> durability(int copies) {
    Map<String, String> configs = new HashMap<>(Map.of("unclean.leader.election.enable", "false"));
    if (copies >= 3) {
      configs.put("min.insync.replicas", Integer.toString(copies / 2 + 1));
    }
    return configs;
  }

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
    short copies = (short) replicasOn(cluster);
    List<NewTopic> absent =
        wanted.stream()
            .filter(topic -> !present.contains(topic.name()))
            .map(it -> new NewTopic(it.name(), partitions, copies).configs(configs(it, copies)))
            .toList();
    cluster
        .admin()
        .createTopics(absent)
        .values()
        .forEach(
            (name, request) -> {
              try {
                Cluster.await(request, "Could not create " + name);
              } catch (ClusterException e) {
                // Another instance may be starting at the same moment.
                if (!ClusterException.causedBy(e, TopicExistsException.class)) {
                  throw e;
                }
              }
            });
    awaitLeaders(cluster, wanted);
  }

  /** Nothing expires: input is the record from which every result can be made again. */
  private static Map<String, String> configs(Topic<?> topic, int copies) {
    Map<String, String> configs = durability(copies);
    configs.put("cleanup.policy", topic.compacted() ? "compact" : "delete");
    configs.put("retention.ms", "-1");
    configs.put("retention.bytes", "-1");
    // A restored or replayed record keeps the time that decides its rank among revisions.
    configs.put("message.timestamp.type", "CreateTime");
    if (topic.compacted()) {
      configs.put("min.compaction.lag.ms", Long.toString(COMPACTION_LAG.toMillis()));
    }
    return configs;
  }

  /** Brokers hear of a new topic a moment after the controller has confirmed it. */
  private static void awaitLeaders(Cluster cluster, List<Topic<?>> topics) {
    for (int tries = 1; ; tries++) {
      try {
        cluster.ends(cluster.partitions(topics));
        return;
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
