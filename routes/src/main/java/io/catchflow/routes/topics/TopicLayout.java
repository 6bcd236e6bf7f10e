package io.catchflow.routes.topics;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * How absent topics are created. Those that exist are left as they are.
 *
 * @param replicas the copies wanted of each partition; a smaller cluster gets one on each broker
 */
public record TopicLayout(int partitions, int replicas) {
  private static final Duration RETRY = Duration.ofMillis(50);
  private static final int MAX_TRIES = 200;

  /** The copies that this cluster can hold. */
  public int replicasOn(Cluster cluster) {
    int brokers =
        Cluster.await(cluster.admin().describeCluster().nodes(), "Could not list brokers").size();
    return Math.max(1, Math.min(replicas, brokers));
  }

  /** Creates what is absent, and returns when every partition can be used. */
  public void createAbsent(Cluster cluster) {
    Set<String> present =
        Cluster.await(cluster.admin().listTopics().names(), "Could not list topics");
    short copies = (short) replicasOn(cluster);
    List<NewTopic> absent =
        cluster.topics().all().stream()
            .filter(topic -> !present.contains(topic.name()))
            .map(topic -> new NewTopic(topic.name(), partitions, copies).configs(configs(topic)))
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
                if (!causedBy(e, TopicExistsException.class)) {
                  throw e;
                }
              }
            });
    awaitLeaders(cluster);
  }

  /** Nothing expires: input is the record from which every result can be made again. */
  private static Map<String, String> configs(Topic<?> topic) {
    return Map.of("cleanup.policy", topic.compacted() ? "compact" : "delete", "retention.ms", "-1");
  }

  /** Brokers hear of a new topic a moment after the controller has confirmed it. */
  private static void awaitLeaders(Cluster cluster) {
    for (int tries = 1; ; tries++) {
      try {
        cluster.ends(cluster.partitions(cluster.topics().all()));
        return;
      } catch (ClusterException e) {
        if (tries == MAX_TRIES
            || !causedBy(e, RetriableException.class)
            || causedBy(e, TimeoutException.class)) {
          throw e;
        }
        LockSupport.parkNanos(RETRY.toNanos());
      }
    }
  }

  private static boolean causedBy(Throwable thrown, Class<?> type) {
    return type.isInstance(thrown)
        || (thrown.getCause() != null && causedBy(thrown.getCause(), type));
  }
}
