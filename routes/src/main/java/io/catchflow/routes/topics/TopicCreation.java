package io.catchflow.routes.topics;

import static io.catchflow.routes.topics.ClusterException.causedBy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates topics, without those settings that a managed cluster keeps to itself. Each service words
 * its refusal differently, so the cluster is asked about one setting at a time.
 */
final class TopicCreation {
  private static final Logger LOG = LoggerFactory.getLogger(TopicCreation.class);

  /** The least to ask for: the wrong cleanup loses data, and a policy may demand the second. */
  private static final List<Set<String>> LEAST =
      List.of(Set.of("cleanup.policy", "min.insync.replicas"), Set.of("cleanup.policy"));

  private TopicCreation() {}

  static void create(Cluster cluster, Collection<NewTopic> topics) {
    List<NewTopic> refused = new ArrayList<>();
    Map<String, ? extends Future<Void>> requests = cluster.admin().createTopics(topics).values();
    topics.stream()
        .filter(topic -> !isGranted(Objects.requireNonNull(requests.get(topic.name()))))
        .forEach(refused::add);
    Set<String> leftOut = new TreeSet<>();
    List<NewTopic> plainer = new ArrayList<>();
    for (List<NewTopic> alike :
        refused.stream().collect(Collectors.groupingBy(NewTopic::configs)).values()) {
      Set<String> allowed = allowedSettings(cluster, alike.get(0));
      alike.get(0).configs().entrySet().stream()
          .filter(setting -> !allowed.contains(setting.getKey()))
          .forEach(setting -> leftOut.add(setting.toString()));
      alike.forEach(topic -> plainer.add(only(allowed, topic)));
    }
    cluster.admin().createTopics(plainer).values().forEach(TopicCreation::require);
    if (!leftOut.isEmpty()) {
      LOG.warn(
          "The cluster refuses {}, so {} new topics have its own values instead{}",
          String.join(", ", leftOut),
          plainer.size(),
          leftOut.stream().anyMatch(setting -> setting.startsWith("retention."))
              ? ". Input may then expire: keep backups, and ask for unlimited retention"
              : "");
    }
  }

  /** If no choice passes, it gives them all, and the cluster's own refusal is then shown. */
  private static Set<String> allowedSettings(Cluster cluster, NewTopic topic) {
    for (Set<String> least : LEAST) {
      if (wouldCreate(cluster, only(least, topic))) {
        Set<String> allowed = new TreeSet<>(least);
        for (String setting : topic.configs().keySet()) {
          if (allowed.add(setting) && !wouldCreate(cluster, only(allowed, topic))) {
            allowed.remove(setting);
          }
        }
        return allowed;
      }
    }
    return topic.configs().keySet();
  }

  private static NewTopic only(Set<String> settings, NewTopic topic) {
    Map<String, String> kept = new TreeMap<>(topic.configs());
    kept.keySet().retainAll(settings);
    return new NewTopic(topic.name(), topic.numPartitions(), topic.replicationFactor())
        .configs(kept);
  }

  private static boolean wouldCreate(Cluster cluster, NewTopic topic) {
    CreateTopicsOptions onlyAsk = new CreateTopicsOptions().validateOnly(true);
    return isGranted(cluster.admin().createTopics(List.of(topic), onlyAsk).all());
  }

  /** False if the topic's settings may be at fault. */
  private static boolean isGranted(Future<Void> request) {
    try {
      require("the topics", request);
      return true;
    } catch (ClusterException e) {
      if (isRefusal(e) && !causedBy(e, AuthorizationException.class)) {
        return false;
      }
      throw e;
    }
  }

  private static boolean isRefusal(ClusterException e) {
    return causedBy(e, PolicyViolationException.class)
        || causedBy(e, InvalidConfigurationException.class)
        || causedBy(e, InvalidRequestException.class)
        || causedBy(e, AuthorizationException.class);
  }

  private static void require(String name, Future<Void> request) {
    try {
      Cluster.await(request, "");
    } catch (ClusterException e) {
      // Another instance may be starting at the same moment.
      if (!causedBy(e, TopicExistsException.class)) {
        String advice = isRefusal(e) ? " ('catchflow topics' lists them, for one who may)" : "";
        throw new ClusterException("Could not create " + name + advice, e.getCause());
      }
    }
  }
}
