package io.catchflow.checks.faults;

import io.catchflow.checks.processes.Jvm;
import io.catchflow.checks.processes.Service;
import io.catchflow.routes.topics.Cluster;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.config.ConfigResource;

/** Two instances on three brokers, of which one of each is killed on the way. */
final class ScaleOut {
  static final int BROKERS = 3;
  static final int INSTANCES = 2;

  private ScaleOut() {}

  static void killOneOfEach(Round round) {
    Rig rig = round.rig();
    requireSafeDefaults(rig.cluster());
    ClusterFaults.awaitShared(rig.cluster(), INSTANCES);
    // It is the one that dies, so both have done part of the work.
    Service victim = rig.services().get(round.random().nextInt(INSTANCES));
    round.midFit(victim);
    Jvm broker = rig.brokers().node(round.random().nextInt(BROKERS));
    List<Jvm> order = new ArrayList<>(List.of(victim.jvm(), broker));
    Collections.shuffle(order, round.random());
    for (Jvm process : order) {
      process.kill();
      round.feed().steps(1 + round.random().nextInt(2));
    }
    rig.remove(victim);
  }

  /** Of every topic, the folds' own included. */
  private static void requireSafeDefaults(Cluster cluster) {
    Set<String> names = cluster.topicNames();
    Cluster.await(cluster.admin().describeTopics(names).allTopicNames(), "No topics")
        .forEach(
            (name, topic) ->
                Rig.require(
                    topic.partitions().stream().allMatch(it -> it.replicas().size() == BROKERS),
                    name + " is not on every broker"));
    List<ConfigResource> topics =
        names.stream().map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name)).toList();
    Cluster.await(cluster.admin().describeConfigs(topics).all(), "No settings")
        .forEach(
            (topic, config) ->
                Rig.require(
                    config.get("min.insync.replicas").value().equals("2"),
                    topic.name() + " takes a write from one broker alone"));
  }
}
