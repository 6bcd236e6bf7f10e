package io.catchflow.routes.pipeline;

import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Stage;
import io.catchflow.routes.topics.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * How far a stage is behind, from the offsets that it has committed. For one thread at a time.
 *
 * <p>Transaction markers and aborted records take up offsets that no consumer is ever given, so a
 * committed offset may stay short of the end for good. A small gap is read to see what is in it.
 */
final class Backlog implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(20);
  private static final int MAX_POLLS = 10;

  /** A gap that holds a record is known to hold it until the commit passes it. */
  private final Map<TopicPartition, Long> knownRecord = new HashMap<>();

  /** No record lies between the last known one and this offset. */
  private final Map<TopicPartition, Long> emptyUpTo = new HashMap<>();

  private final Cluster cluster;
  private final Consumer<String, byte[]> probe;

  Backlog(Cluster cluster) {
    this.cluster = cluster;
    this.probe =
        cluster.newConsumer(
            Map.of(
                "max.poll.records", 1, "max.partition.fetch.bytes", 1024, "fetch.max.wait.ms", 10));
  }

  /** The ends of the partitions that a stage reads, as they are now. */
  Map<TopicPartition, Long> ends(Stage stage) {
    return cluster.ends(cluster.partitions(stage.on(cluster.topics()).reads()));
  }

  /** The same for every stage, from one request. */
  Map<Stage, Map<TopicPartition, Long>> ends() {
    Map<String, Stage> readers = new HashMap<>();
    List<Topic<?>> topics = new ArrayList<>();
    for (Stage stage : Stage.values()) {
      for (Topic<?> topic : stage.on(cluster.topics()).reads()) {
        readers.put(topic.name(), stage);
        topics.add(topic);
      }
    }
    return cluster.ends(cluster.partitions(topics)).entrySet().stream()
        .collect(
            Collectors.groupingBy(
                end -> Objects.requireNonNull(readers.get(end.getKey().topic())),
                Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /** The offsets left before the given ends. Zero only if no record is left. */
  long before(Stage stage, Map<TopicPartition, Long> ends) {
    return before(stage, ends, new HashMap<>());
  }

  /** Also puts in {@code waiting} the committed offset of each partition that has some left. */
  long before(Stage stage, Map<TopicPartition, Long> ends, Map<TopicPartition, Long> waiting) {
    Map<TopicPartition, OffsetAndMetadata> commits =
        Cluster.await(
            cluster
                .admin()
                .listConsumerGroupOffsets(stage.on(cluster.topics()).group())
                .partitionsToOffsetAndMetadata(),
            "Could not read the pipeline's offsets");
    long left = 0;
    for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
      OffsetAndMetadata commit = commits.get(end.getKey());
      long next = commit == null ? 0 : commit.offset();
      if (next < end.getValue() && mayHoldRecord(end.getKey(), next, end.getValue())) {
        left += end.getValue() - next;
        waiting.put(end.getKey(), next);
      }
    }
    return left;
  }

  private boolean mayHoldRecord(TopicPartition partition, long from, long to) {
    long known = knownRecord.getOrDefault(partition, -1L);
    if (known >= from) {
      return known < to;
    }
    if (emptyUpTo.getOrDefault(partition, 0L) >= to) {
      return false;
    }
    probe.assign(List.of(partition));
    probe.seek(partition, from);
    for (int polls = 0; polls < MAX_POLLS; polls++) {
      List<ConsumerRecord<String, byte[]>> found = probe.poll(POLL).records(partition);
      if (!found.isEmpty()) {
        knownRecord.put(partition, found.get(0).offset());
        return found.get(0).offset() < to;
      }
      if (probe.position(partition) >= to) {
        emptyUpTo.put(partition, to);
        return false;
      }
    }
    // A transaction is still open there.
    return true;
  }

  @Override
  public void close() {
    probe.close(CloseOptions.timeout(Duration.ZERO));
  }
}
