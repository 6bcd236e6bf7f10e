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

  /** Only a broker that has gone silent takes this long. The gap then counts as work. */
  private static final Duration MAX_PROBE = Duration.ofSeconds(10);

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
    Map<TopicPartition, Long> gaps = new HashMap<>();
    ends.forEach(
        (partition, end) -> {
          OffsetAndMetadata commit = commits.get(partition);
          long next = commit == null ? 0 : commit.offset();
          if (next < end) {
            gaps.put(partition, next);
          }
        });
    probe(gaps, ends);
    long left = 0;
    for (Map.Entry<TopicPartition, Long> gap : gaps.entrySet()) {
      long end = ends.getOrDefault(gap.getKey(), 0L);
      long known = knownRecord.getOrDefault(gap.getKey(), -1L);
      if (known >= gap.getValue() ? known < end : emptyUpTo.getOrDefault(gap.getKey(), 0L) < end) {
        left += end - gap.getValue();
        waiting.put(gap.getKey(), gap.getValue());
      }
    }
    return left;
  }

  /**
   * Reads each gap of which nothing is known, up to its first record or an open transaction. The
   * broker says where that is, so its distance does not matter.
   */
  private void probe(Map<TopicPartition, Long> gaps, Map<TopicPartition, Long> ends) {
    Map<TopicPartition, Long> unknown = new HashMap<>(gaps);
    unknown
        .entrySet()
        .removeIf(
            gap ->
                knownRecord.getOrDefault(gap.getKey(), -1L) >= gap.getValue()
                    || emptyUpTo.getOrDefault(gap.getKey(), 0L)
                        >= ends.getOrDefault(gap.getKey(), 0L));
    if (unknown.isEmpty()) {
      return;
    }
    Map<TopicPartition, Long> readable = cluster.stableEnds(unknown.keySet());
    probe.assign(unknown.keySet());
    unknown.forEach(probe::seek);
    long start = System.nanoTime();
    while (!unknown.isEmpty() && System.nanoTime() - start < MAX_PROBE.toNanos()) {
      for (ConsumerRecord<String, byte[]> found : probe.poll(POLL)) {
        TopicPartition partition = new TopicPartition(found.topic(), found.partition());
        knownRecord.put(partition, found.offset());
        unknown.remove(partition);
      }
      for (TopicPartition partition : List.copyOf(unknown.keySet())) {
        long position = probe.position(partition);
        if (position >= readable.getOrDefault(partition, 0L)) {
          emptyUpTo.put(partition, position);
          unknown.remove(partition);
        }
      }
      probe.assign(unknown.keySet());
    }
  }

  @Override
  public void close() {
    probe.close(CloseOptions.timeout(Duration.ZERO));
  }
}
