package io.catchflow.app.broker;

import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;

/**
 * Finds transactions that a partition holds open and that the coordinator has finished with, as
 * after the marker at a log's end was cut. Nothing would ever end them, and readers would wait.
 */
final class HangingTransactions {
  private static final String FAILURE = "Could not look for transactions that hang";
  private static final List<TransactionState> UNFINISHED =
      List.of(
          TransactionState.ONGOING,
          TransactionState.PREPARE_ABORT,
          TransactionState.PREPARE_COMMIT,
          TransactionState.PREPARE_EPOCH_FENCE);

  private record Open(TopicPartition partition, long producer, long firstOffset) {}

  private HangingTransactions() {}

  /** One that is open both before and after the coordinator was asked cannot have just ended. */
  static void requireNone(Cluster cluster, Collection<TopicPartition> in, DataFolder folder) {
    Set<Open> hanging = open(cluster, in);
    if (hanging.isEmpty()) {
      return;
    }
    awaitCoordinator(cluster);
    ListTransactionsOptions unfinished = new ListTransactionsOptions().filterStates(UNFINISHED);
    Cluster.await(cluster.admin().listTransactions(unfinished).all(), FAILURE)
        .forEach(known -> hanging.removeIf(it -> it.producer() == known.producerId()));
    hanging.retainAll(open(cluster, in));
    if (!hanging.isEmpty()) {
      throw new ClusterException(
          "Kafka has lost the end of a transaction in %s, whose readers would wait for good. %s"
              .formatted(hanging.iterator().next().partition(), Salvage.advice(folder)),
          null);
    }
  }

  /** Until it has loaded its log it lists no transaction, but holds back a question about one. */
  private static void awaitCoordinator(Cluster cluster) {
    try {
      Cluster.await(cluster.admin().describeTransactions(List.of("any")).all(), FAILURE);
    } catch (ClusterException e) {
      if (!ClusterException.causedBy(e, TransactionalIdNotFoundException.class)) {
        throw e;
      }
    }
  }

  private static Set<Open> open(Cluster cluster, Collection<TopicPartition> in) {
    Set<Open> open = new HashSet<>();
    Cluster.await(cluster.admin().describeProducers(in).all(), FAILURE)
        .forEach(
            (partition, state) ->
                state
                    .activeProducers()
                    .forEach(
                        it ->
                            it.currentTransactionStartOffset()
                                .ifPresent(
                                    first ->
                                        open.add(new Open(partition, it.producerId(), first)))));
    return open;
  }
}
