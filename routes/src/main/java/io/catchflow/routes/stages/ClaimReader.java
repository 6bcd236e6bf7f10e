package io.catchflow.routes.stages;

import io.catchflow.processors.census.CensusStage;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Topic;
import io.catchflow.schemas.internal.Claim;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Fetches single records of the input topics again, by their offsets. */
final class ClaimReader implements CensusStage.Inputs, AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);

  /** Longer than an abandoned transaction can hold a partition back. */
  private static final Duration MAX_STALL = Duration.ofMinutes(3);

  /** A broker sends the first batch whatever its size, so this asks for exactly one. */
  private static final Map<String, Object> ONE_BATCH =
      Map.of("max.poll.records", 1, "max.partition.fetch.bytes", 1024, "fetch.max.wait.ms", 1);

  private final Cluster cluster;
  private @Nullable Consumer<String, byte[]> consumer;

  ClaimReader(Cluster cluster) {
    this.cluster = cluster;
  }

  @Override
  public Optional<byte[]> tile(Claim claim) {
    return read(cluster.topics().tiles(), claim);
  }

  @Override
  public Optional<byte[]> geometry(Claim claim) {
    return read(cluster.topics().geometries(), claim);
  }

  private synchronized Optional<byte[]> read(Topic<?> topic, Claim claim) {
    if (consumer == null) {
      consumer = cluster.newConsumer(ONE_BATCH);
    }
    TopicPartition partition = new TopicPartition(topic.name(), claim.getPartition());
    consumer.assign(List.of(partition));
    consumer.seek(partition, claim.getOffset());
    long start = System.nanoTime();
    while (System.nanoTime() - start < MAX_STALL.toNanos()) {
      List<ConsumerRecord<String, byte[]>> found = consumer.poll(POLL).records(partition);
      if (!found.isEmpty() && found.get(0).offset() == claim.getOffset()) {
        return Optional.ofNullable(found.get(0).value()).map(topic::selfContained);
      }
      if (!found.isEmpty() || consumer.position(partition) != claim.getOffset()) {
        return Optional.empty();
      }
    }
    throw new ClusterException(
        "Kafka did not send " + partition + " at " + claim.getOffset(), null);
  }

  @Override
  public synchronized void close() {
    if (consumer != null) {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }
}
