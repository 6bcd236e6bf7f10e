package io.catchflow.routes.delivery;

import io.catchflow.routes.topics.ClusterException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Which part of a batch is still this instance's to commit. Partitions can move while the steps
 * run, and Kafka takes a commit from any member of the group, whoever has the partition.
 */
final class Ownership {
  /** For each partition that was lost in mid-batch, the offset after the records that were. */
  private final Map<TopicPartition, Long> givenUpTo = new HashMap<>();

  /**
   * Leaves out the partitions that have moved. Their new owner reads them from the last commit.
   *
   * @param committed gives the group's offsets for some partitions
   * @throws ClusterException if one has moved away and back, so that the consumer must start over
   */
  Batch stillOwned(
      Batch batch,
      Set<TopicPartition> assigned,
      Function<Set<TopicPartition>, Map<TopicPartition, OffsetAndMetadata>> committed) {
    batch
        .filter(item -> !assigned.contains(item.partition()))
        .nextOffsets()
        .forEach((partition, next) -> givenUpTo.put(partition, next.offset()));
    Batch owned = batch.filter(item -> assigned.contains(item.partition()));
    Map<TopicPartition, Long> firsts = owned.firstOffsets();
    Map<TopicPartition, OffsetAndMetadata> commits = committed.apply(firsts.keySet());
    firsts.forEach(
        (partition, first) -> {
          OffsetAndMetadata commit = commits.get(partition);
          long done = commit == null ? 0 : commit.offset();
          long givenUp = Objects.requireNonNullElse(givenUpTo.remove(partition), 0L);
          // Camel keeps the rest of a poll for the next batch, which may so follow a lost one.
          boolean skips = done < givenUp && givenUp <= first;
          if (done > first || skips) {
            givenUpTo.clear();
            throw new ClusterException(partition + " was with another instance meanwhile", null);
          }
        });
    return owned;
  }
}
