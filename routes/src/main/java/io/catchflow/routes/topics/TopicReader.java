package io.catchflow.routes.topics;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads topics outside any consumer group. For one thread at a time. */
public final class TopicReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(250);

  /** Longer than an abandoned transaction can hold a partition back. */
  private static final Duration MAX_STALL = Cluster.LONGEST_TRANSACTION.plusMinutes(1);

  private final Cluster cluster;
  private final List<TopicPartition> partitions;
  private final org.apache.kafka.clients.consumer.Consumer<String, byte[]> consumer;

  /** Reads from the start. */
  public TopicReader(Cluster cluster, Collection<? extends Topic<?>> topics) {
    this(cluster.partitions(topics), cluster);
  }

  /** Reads these partitions from these offsets. */
  public TopicReader(Cluster cluster, Map<TopicPartition, Long> from) {
    this(List.copyOf(from.keySet()), cluster);
    seek(from);
  }

  private TopicReader(List<TopicPartition> partitions, Cluster cluster) {
    this.cluster = cluster;
    this.partitions = partitions;
    this.consumer = cluster.newConsumer(Map.of());
    consumer.assign(partitions);
  }

  /** Goes on from these offsets, in their partitions. */
  public void seek(Map<TopicPartition, Long> to) {
    to.forEach(consumer::seek);
  }

  /** The next offset to read in a partition. */
  public Map<TopicPartition, Long> positions() {
    return partitions.stream().collect(Collectors.toMap(at -> at, consumer::position));
  }

  /** Passes on what has arrived, after a short wait if nothing has. Returns how many records. */
  public int poll(Consumer<ConsumerRecord<String, byte[]>> each) {
    var records = consumer.poll(POLL);
    records.forEach(each);
    return records.count();
  }

  /** Passes on at least every record that was written before this call. */
  public void readToEnd(Consumer<ConsumerRecord<String, byte[]>> each) {
    readUpTo(cluster.ends(partitions), each);
  }

  /** As {@link #readToEnd}, but stops short of a transaction that is still open. */
  public void readCommitted(Consumer<ConsumerRecord<String, byte[]>> each) {
    readUpTo(consumer.endOffsets(partitions), each);
  }

  /** Passes on at least every record before these offsets. */
  public void readUpTo(
      Map<TopicPartition, Long> ends, Consumer<ConsumerRecord<String, byte[]>> each) {
    long movedAt = System.nanoTime();
    while (ends.entrySet().stream().anyMatch(e -> consumer.position(e.getKey()) < e.getValue())) {
      if (poll(each) > 0) {
        movedAt = System.nanoTime();
      } else if (System.nanoTime() - movedAt > MAX_STALL.toNanos()) {
        throw new ClusterException("Kafka stopped sending before the end of " + partitions, null);
      }
    }
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
