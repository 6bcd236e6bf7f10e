package io.catchflow.routes.pipeline;

import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Stage;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An instance's dealings with the others: it ends the transactions of those that have died, and
 * hands its partitions over when it stops.
 *
 * <p>An open transaction holds back every reader of its partitions, and whoever takes over its
 * offsets, until it times out. To end one whose owner is alive after all only makes that owner go
 * back to its last commit.
 */
final class Membership implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
  private static final Duration INTERVAL = Duration.ofSeconds(2);
  private static final int LEAVE_TIMEOUT_MILLIS = 3000;
  private static final int ANSWER_TIMEOUT_MILLIS = 60_000;
  private static final String FAILURE = "Could not end the transactions of a dead instance";

  private final Cluster cluster;
  private final Instance instance;
  private final List<String> groups;
  private final Thread watcher = new Thread(this::watch, "catchflow-membership");

  /** Ends what this instance left open when it last stopped, and starts to watch the others. */
  Membership(Cluster cluster, Instance instance) {
    this.cluster = cluster;
    this.instance = instance;
    groups = cluster.topics().groups();
    abort(openTransactions().stream().filter(this::isOwn).toList());
    groups.stream().filter(this::lacksATopic).forEach(group -> leave(group, ANSWER_TIMEOUT_MILLIS));
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Whether any instance is running the folds, or was until a moment ago. */
  static boolean anyInstance(Cluster cluster) {
    return !members(cluster, cluster.topics().foldGroup(), new DescribeConsumerGroupsOptions())
        .isEmpty();
  }

  /**
   * Whether a group has members, but none has a topic that this release reads. Kafka gives a member
   * that returns under its old id its old partitions, whatever it subscribes to now.
   */
  private boolean lacksATopic(String group) {
    List<MemberDescription> members = describe(cluster, group, new DescribeConsumerGroupsOptions());
    Set<String> assigned =
        members.stream()
            .flatMap(member -> member.assignment().topicPartitions().stream())
            .map(TopicPartition::topic)
            .collect(Collectors.toSet());
    return !members.isEmpty()
        && Stage.all(cluster.topics())
            .filter(stage -> stage.group().equals(group))
            .flatMap(stage -> stage.reads().stream())
            .anyMatch(topic -> !assigned.contains(topic.name()));
  }

  /** Nobody outlives an embedded broker, so whatever is open there was left by a crash. */
  private boolean isOwn(String transaction) {
    return groups.stream()
        .anyMatch(
            group ->
                instance.ownsBroker()
                    ? transaction.startsWith(group + "-")
                    : transaction.equals(instance.transactionalId(group)));
  }

  private void watch() {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(INTERVAL.toNanos());
      try {
        List<String> open = openTransactions();
        groups.forEach(group -> abort(abandoned(open, group)));
      } catch (ClusterException | KafkaException e) {
        LOG.debug("They will time out, if this goes on", e);
      }
    }
  }

  private List<String> abandoned(List<String> open, String group) {
    String start = Instance.transactionsOf(group);
    List<String> others =
        open.stream().filter(id -> id.startsWith(start) && !id.endsWith(instance.id())).toList();
    if (others.isEmpty()) {
      return others;
    }
    List<String> members = members(cluster, group, new DescribeConsumerGroupsOptions());
    return others.stream()
        .filter(id -> members.stream().noneMatch(member -> (start + member).startsWith(id)))
        .toList();
  }

  private List<String> openTransactions() {
    ListTransactionsOptions open =
        new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
    return Cluster.await(cluster.admin().listTransactions(open).all(), FAILURE).stream()
        .map(TransactionListing::transactionalId)
        .toList();
  }

  private void abort(List<String> transactions) {
    if (!transactions.isEmpty()) {
      Cluster.await(cluster.admin().fenceProducers(transactions).all(), FAILURE);
    }
  }

  private static List<String> members(
      Cluster cluster, String group, DescribeConsumerGroupsOptions options) {
    return describe(cluster, group, options).stream()
        .map(member -> member.groupInstanceId().orElse(""))
        .toList();
  }

  private static List<MemberDescription> describe(
      Cluster cluster, String group, DescribeConsumerGroupsOptions options) {
    try {
      return Cluster.await(
              cluster.admin().describeConsumerGroups(List.of(group), options).all(),
              "Could not list the instances")
          .values()
          .stream()
          .flatMap(description -> description.members().stream())
          .toList();
    } catch (ClusterException e) {
      if (ClusterException.causedBy(e, GroupIdNotFoundException.class)) {
        return List.of();
      }
      throw e;
    }
  }

  /** To be called once the consumers are closed. Kafka would keep their places for a session. */
  @Override
  public void close() {
    watcher.interrupt();
    if (instance.ownsBroker()) {
      return;
    }
    try {
      groups.forEach(group -> leave(group, LEAVE_TIMEOUT_MILLIS));
    } catch (ClusterException e) {
      LOG.debug("The partitions will move when the session ends", e);
    }
  }

  private void leave(String group, int timeoutMillis) {
    List<MemberToRemove> own =
        members(cluster, group, new DescribeConsumerGroupsOptions().timeoutMs(timeoutMillis))
            .stream()
            .filter(member -> member.startsWith(instance.id()))
            .map(MemberToRemove::new)
            .toList();
    if (!own.isEmpty()) {
      RemoveMembersFromConsumerGroupOptions options =
          new RemoveMembersFromConsumerGroupOptions(own).timeoutMs(timeoutMillis);
      Cluster.await(
          cluster.admin().removeMembersFromConsumerGroup(group, options).all(), "Could not leave");
    }
  }
}
