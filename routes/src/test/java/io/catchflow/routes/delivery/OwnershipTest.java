package io.catchflow.routes.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class OwnershipTest {
  private static final TopicPartition KEPT = new TopicPartition("t", 0);
  private static final TopicPartition MOVING = new TopicPartition("t", 1);

  private final Ownership ownership = new Ownership();

  /** A batch with two records of each partition, and what of it may be committed. */
  private Map<TopicPartition, OffsetAndMetadata> commit(
      long first, long committed, TopicPartition... assigned) {
    List<Batch.Item> items = new ArrayList<>();
    for (TopicPartition partition : List.of(KEPT, MOVING)) {
      items.add(new Batch.Item(partition, first, 0, "k", new byte[0], 1));
      items.add(new Batch.Item(partition, first + 1, 0, "k", new byte[0], 1));
    }
    return ownership
        .stillOwned(
            new Batch(items),
            Set.of(assigned),
            asked -> Map.of(MOVING, new OffsetAndMetadata(committed)))
        .nextOffsets();
  }

  @Test
  void aPartitionThatMovedInMidBatchIsLeftToItsNewOwner() {
    assertThat(commit(10, 10, KEPT)).isEqualTo(Map.of(KEPT, new OffsetAndMetadata(12)));
  }

  @Test
  void aCommitNeverGoesBehindAnothers() {
    assertThatThrownBy(() -> commit(10, 15, KEPT, MOVING)).hasMessageContaining("t-1");
  }

  @Test
  void recordsThatFollowAnUncommittedBatchAreNotCommittedOverIt() {
    commit(10, 10, KEPT);

    assertThatThrownBy(() -> commit(12, 10, KEPT, MOVING)).hasMessageContaining("t-1");
  }

  @Test
  void aPartitionThatComesBackGoesOnFromTheLastCommit() {
    commit(10, 10, KEPT);
    assertThat(commit(10, 10, KEPT, MOVING)).containsKey(MOVING);

    commit(12, 12, KEPT);
    assertThat(commit(21, 20, KEPT, MOVING)).containsKey(MOVING);
  }
}
