package io.catchflow.checks.faults;

import io.catchflow.checks.processes.Jvm;
import io.catchflow.checks.processes.Wait;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Stage;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.config.ConfigResource;

/** Faults of an outside cluster, and of what is in it. */
final class ClusterFaults {
  /** For the broker to take in what an instance sent just before it was stopped. */
  private static final int LAST_REQUEST_MILLIS = 1000;

  private ClusterFaults() {}

  /**
   * The instance is held while the broker stops, with any transaction left open. Kafka loses the
   * markers of one that it commits while its partitions have no leader; see docs/operations.md.
   */
  static void restartBroker(Round round) throws IOException {
    round.anyMoment();
    round.service().jvm().signal("STOP");
    stopBroker(round);
    round.service().jvm().signal("CONT");
    round.feed().steps(2);
    round.rig().brokers().start();
  }

  static void brokerDownAtStart(Round round) throws IOException {
    round.anyMoment();
    round.service().jvm().kill();
    stopBroker(round);
    round.service().jvm().start();
    round.service().awaitLog("Waiting");
    Rig.require(round.service().get("/health").statusCode() == 503, "healthy without a broker");
    round.rig().brokers().start();
    round.service().awaitLog("Ready:");
  }

  private static void stopBroker(Round round) {
    Admin admin = round.rig().cluster().admin();
    var ending =
        new ListTransactionsOptions()
            .filterStates(List.of(TransactionState.PREPARE_COMMIT, TransactionState.PREPARE_ABORT));
    Wait.millis(LAST_REQUEST_MILLIS);
    Wait.until(
        "no transaction is ending",
        () -> Cluster.await(admin.listTransactions(ending).all(), "Could not list them").isEmpty());
    round.rig().brokers().node(0).terminate();
  }

  /** A newcomer takes a partition of the fits away, does nothing with it, and leaves. */
  static void rebalanceInMidFit(Round round) {
    Topics topics = round.rig().cluster().topics();
    Map<String, String> member =
        Map.of(
            "group.id", Stage.ASSESS.on(topics).group(),
            "partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
    try (Consumer<String, byte[]> newcomer = round.rig().cluster().newConsumer(member)) {
      newcomer.partitionsFor(topics.stockSeries().name());
      newcomer.subscribe(List.of(topics.stockSeries().name()));
      round.midFit(round.service());
      Wait.until(
          "the newcomer has a partition",
          () -> {
            newcomer.poll(Duration.ofMillis(300));
            round.feed().steps(1);
            return !newcomer.assignment().isEmpty();
          });
    }
  }

  /** The broker refuses what a stage writes, and then what a fold writes. */
  static void failWrites(Round round) {
    Topics topics = round.rig().cluster().topics();
    boolean early = round.random().nextBoolean();
    refuse(round, early ? topics.facts() : topics.stockStatus(), "will be read again");
    refuse(round, early ? topics.statusChanges() : topics.stockSeries(), "their last commit");
  }

  private static void refuse(Round round, Topic<?> topic, String complaint) {
    Jvm jvm = round.service().jvm();
    int from = jvm.log().length();
    limitRecords(round.rig().cluster(), topic, AlterConfigOp.OpType.SET);
    round.feed().steps(3);
    Wait.until(
        "a write to " + topic.name() + " fails", () -> jvm.log().indexOf(complaint, from) > 0);
    limitRecords(round.rig().cluster(), topic, AlterConfigOp.OpType.DELETE);
  }

  /** No record is this small, but the broker's own transaction markers are. */
  private static void limitRecords(Cluster cluster, Topic<?> topic, AlterConfigOp.OpType change) {
    var limit = new AlterConfigOp(new ConfigEntry("max.message.bytes", "80"), change);
    var changes =
        Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic.name()), List.of(limit));
    Cluster.await(cluster.admin().incrementalAlterConfigs(Map.copyOf(changes)).all(), "Not set");
  }

  /** Stray records, under stocks' own keys, in the topics that only Catchflow should write. */
  static void poison(Round round) {
    Topics topics = round.rig().cluster().topics();
    List<Topic<?>> own = new ArrayList<>(topics.all());
    own.removeAll(topics.inputs());
    while (round.feed().hasStep()) {
      round.feed().steps(1);
      for (Topic<?> topic : own) {
        String name = topic.name().substring("catchflow.".length());
        String stock = Script.STOCKS.get(round.random().nextInt(Script.STOCKS.size()));
        byte[] text = "{\"not\": avro".getBytes(StandardCharsets.UTF_8);
        round.feed().send(name, stock, round.random().nextBoolean() ? text : null);
      }
    }
  }

  /** As after a week without any instance. */
  static void expireOffsets(Round round) throws IOException {
    round.anyMoment();
    Round.terminate(round.service());
    Cluster cluster = round.rig().cluster();
    List<String> groups = cluster.topics().groups();
    Wait.until(
        "the groups are empty",
        () -> describe(cluster).stream().allMatch(group -> group.members().isEmpty()));
    Cluster.await(cluster.admin().deleteConsumerGroups(groups).all(), "Could not delete offsets");
    round.restart();
  }

  /**
   * As after a week without any input, when the broker forgets the producers' transactional ids.
   */
  static void idle(Round round) {
    Admin admin = round.rig().cluster().admin();
    Wait.until(
        "the broker has forgotten the producers",
        () -> Cluster.await(admin.listTransactions().all(), "Could not list them").isEmpty());
  }

  /** Returns once so many instances have a share of the fits and of the folds. */
  static void awaitShared(Cluster cluster, int instances) {
    Wait.until(
        instances + " instances share the partitions",
        () ->
            describe(cluster).stream()
                .allMatch(
                    group ->
                        group.groupState() == GroupState.STABLE
                            && instances
                                == group.members().stream()
                                    .filter(it -> !it.assignment().topicPartitions().isEmpty())
                                    .count()));
  }

  private static Collection<ConsumerGroupDescription> describe(Cluster cluster) {
    var request = cluster.admin().describeConsumerGroups(cluster.topics().groups());
    return Cluster.await(request.all(), "Could not describe the groups").values();
  }
}
