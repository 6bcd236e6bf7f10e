package io.catchflow.routes.topics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownMemberIdException;

/**
 * Finds logs that end before what was read of them, as when a disk lost a write that it had
 * confirmed. New records take the lost offsets, and a consumer would pass over them for good.
 *
 * <p>Every group then reads its topics again from the start. That changes no result, just as when
 * offsets expire, and it makes again whatever was cut from a topic that follows from the input.
 */
public final class CutLogs {
  private static final String FAILURE = "Could not hold the pipeline's offsets against the topics";

  private CutLogs() {}

  /**
   * To be called before this instance's consumers start.
   *
   * @param endsAtStart where logs ended when their broker started, as far as that is known. Records
   *     that came since would hide a cut.
   */
  public static void mend(
      Cluster cluster,
      Instance instance,
      Map<TopicPartition, Long> endsAtStart,
      Consumer<String> say) {
    Map<String, Map<TopicPartition, Long>> commits = commits(cluster);
    Map<TopicPartition, Long> read = new HashMap<>();
    commits.values().forEach(own -> own.forEach((at, next) -> read.merge(at, next, Math::max)));
    if (read.isEmpty()) {
      return;
    }
    Map<TopicPartition, Long> ends = cluster.ends(read.keySet());
    endsAtStart.forEach((at, end) -> ends.computeIfPresent(at, (p, now) -> Math.min(now, end)));
    Map<String, Long> lost = new TreeMap<>();
    read.forEach((at, next) -> lost.put(at.toString(), next - ends.getOrDefault(at, next)));
    lost.values().removeIf(offsets -> offsets <= 0);
    if (lost.isEmpty()) {
      return;
    }
    lost.forEach(
        (partition, offsets) ->
            say.accept(
                "Kafka has lost the last %s offsets of %s, which it had acknowledged"
                    .formatted(offsets, partition)));
    Predicate<String> own = member -> instance.ownsBroker() || member.startsWith(instance.id());
    commits.forEach((group, offsets) -> rewind(cluster, group, offsets.keySet(), own));
    say.accept(
        "All topics are read again, so that no later record is passed over. Lost input still counts"
            + " in the results, but no backup will hold it: send it again, and check the disk");
  }

  /** A missing ACL is left to the check of permissions, which names it. */
  private static Map<String, Map<TopicPartition, Long>> commits(Cluster cluster) {
    Map<String, ListConsumerGroupOffsetsSpec> groups =
        cluster.topics().groups().stream()
            .collect(Collectors.toMap(group -> group, group -> new ListConsumerGroupOffsetsSpec()));
    Map<String, Map<TopicPartition, Long>> commits = new TreeMap<>();
    try {
      Cluster.await(cluster.admin().listConsumerGroupOffsets(groups).all(), FAILURE)
          .forEach(
              (group, offsets) ->
                  offsets.forEach(
                      (at, commit) -> {
                        if (commit != null) {
                          commits
                              .computeIfAbsent(group, any -> new HashMap<>())
                              .put(at, commit.offset());
                        }
                      }));
    } catch (ClusterException e) {
      if (!ClusterException.causedBy(e, AuthorizationException.class)) {
        throw e;
      }
    }
    return commits;
  }

  /** Kafka lets offsets be changed only in a group without members, and keeps a crashed one's. */
  private static void rewind(
      Cluster cluster, String group, Set<TopicPartition> partitions, Predicate<String> own) {
    List<MemberToRemove> earlier =
        Objects.requireNonNull(
                Cluster.await(cluster.admin().describeConsumerGroups(List.of(group)).all(), FAILURE)
                    .get(group))
            .members()
            .stream()
            .map(MemberDescription::groupInstanceId)
            .flatMap(id -> id.filter(own).stream())
            .map(MemberToRemove::new)
            .toList();
    try {
      if (!earlier.isEmpty()) {
        var members = new RemoveMembersFromConsumerGroupOptions(earlier);
        Cluster.await(
            cluster.admin().removeMembersFromConsumerGroup(group, members).all(), FAILURE);
      }
      Map<TopicPartition, OffsetAndMetadata> starts = new HashMap<>();
      cluster
          .starts(partitions)
          .forEach((at, first) -> starts.put(at, new OffsetAndMetadata(first)));
      Cluster.await(cluster.admin().alterConsumerGroupOffsets(group, starts).all(), FAILURE);
    } catch (ClusterException e) {
      if (ClusterException.causedBy(e, UnknownMemberIdException.class)) {
        throw new ClusterException(
            "The topics must be read again. Stop every instance, wait a minute, and start one",
            null);
      }
      throw e;
    }
  }
}
