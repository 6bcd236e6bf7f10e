package io.catchflow.routes.topics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;

/** Finds the settings of existing topics under which acknowledged records can be lost. */
public final class TopicAudit {
  private static final String FAILURE = "The topics' settings could not be checked";

  private TopicAudit() {}

  /**
   * Says a sentence for each such setting, or that it could not look. The topics may be another
   * team's to change, so it changes nothing. Those that are absent are passed over.
   */
  public static void report(Cluster cluster, TopicLayout layout, Consumer<String> say) {
    try {
      risks(cluster, layout).forEach(say);
    } catch (ClusterException e) {
      say.accept(String.valueOf(e.getMessage()));
    }
  }

  private static List<String> risks(Cluster cluster, TopicLayout layout) {
    Map<String, Boolean> compacted = new TreeMap<>();
    Set<String> present = cluster.topicNames();
    cluster.topics().all().forEach(topic -> compacted.put(topic.name(), topic.compacted()));
    present.stream()
        .filter(name -> name.startsWith(cluster.topics().foldGroup() + "-"))
        .filter(name -> name.endsWith("-changelog"))
        .forEach(name -> compacted.put(name, true));
    compacted.keySet().retainAll(present);

    int wanted = layout.replicasOn(cluster);
    Map<String, TopicDescription> descriptions =
        Cluster.await(cluster.admin().describeTopics(compacted.keySet()).allTopicNames(), FAILURE);
    List<ConfigResource> resources = compacted.keySet().stream().map(TopicAudit::resource).toList();
    Map<ConfigResource, Config> configs =
        Cluster.await(cluster.admin().describeConfigs(resources).all(), FAILURE);
    List<String> inputs = cluster.topics().inputs().stream().map(Topic::name).toList();
    List<String> risks = new ArrayList<>();
    compacted.forEach(
        (name, byKey) -> {
          int copies =
              Objects.requireNonNull(descriptions.get(name)).partitions().stream()
                  .mapToInt(partition -> partition.replicas().size())
                  .min()
                  .orElse(0);
          Config config = Objects.requireNonNull(configs.get(resource(name)));
          Stream.of(
                  expiry(config, byKey),
                  failover(config, copies, wanted),
                  inputs.contains(name) ? redating(config) : List.<String>of())
              .flatMap(List::stream)
              .forEach(risk -> risks.add(name + " can lose data: " + risk));
        });
    return risks;
  }

  private static ConfigResource resource(String topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, topic);
  }

  /** What lets Kafka itself delete records that are still needed. */
  static List<String> expiry(Config config, boolean mayCompact) {
    List<String> risks = new ArrayList<>();
    String policy = value(config, "cleanup.policy", "delete");
    if (policy.contains("compact") && !mayCompact) {
      risks.add("compaction keeps one record of each key; set cleanup.policy=delete");
    }
    for (String limit : List.of("retention.ms", "retention.bytes")) {
      String value = value(config, limit, "-1");
      long amount = Long.parseLong(value);
      if (policy.contains("delete") && amount >= 0 && amount < Long.MAX_VALUE) {
        risks.add("records are deleted beyond %s=%s; set %s=-1".formatted(limit, value, limit));
      }
    }
    return risks;
  }

  /** What lets the loss of one broker take records with it. */
  static List<String> failover(Config config, int copies, int wanted) {
    List<String> risks = new ArrayList<>();
    if (copies < wanted) {
      risks.add(
          "its replication factor is %s; raise it to %s, or lower topics.replicas"
              .formatted(copies, wanted));
    }
    if (copies >= 3 && value(config, "min.insync.replicas", "2").equals("1")) {
      risks.add("one broker alone may acknowledge a write; set min.insync.replicas=2");
    }
    if (copies >= 2 && value(config, "unclean.leader.election.enable", "").equals("true")) {
      risks.add("a replica that is behind may lead; set unclean.leader.election.enable=false");
    }
    return risks;
  }

  /** What lets input that is sent again pass for the latest revision. */
  static List<String> redating(Config config) {
    return value(config, "message.timestamp.type", "").equals("LogAppendTime")
        ? List.of(
            "a restore or a replay would undo later revisions; set"
                + " message.timestamp.type=CreateTime")
        : List.of();
  }

  /** A hosted cluster may hide a setting. */
  private static String value(Config config, String key, String hidden) {
    ConfigEntry entry = config.get(key);
    return entry == null || entry.value() == null ? hidden : entry.value();
  }
}
