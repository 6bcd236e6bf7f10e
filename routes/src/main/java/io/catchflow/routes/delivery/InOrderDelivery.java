package io.catchflow.routes.delivery;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.schemas.Wire;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes a route's results so that a key's revision never goes back. In a compacted topic, an old
 * revision that was written last would be the only one left.
 *
 * <p>Results are written in one short transaction with their requests' offsets, which Kafka refuses
 * from an instance that has lost its place in the group. And a request is passed over if a later
 * one was waiting when this instance took the partition, since another may have answered that.
 *
 * <p>A result has the key of its request.
 */
final class InOrderDelivery implements Delivery {
  private static final Logger LOG = LoggerFactory.getLogger(InOrderDelivery.class);

  /** A transaction holds only finished results, so it is short. */
  private static final int TRANSACTION_TIMEOUT_MILLIS = 30_000;

  private final Cluster cluster;
  private final String transactionalId;
  private final PipelineMetrics metrics;

  /** The offset of each key's last request, as of the group's generation in {@link #readIn}. */
  private final Map<TopicPartition, Map<String, Long>> lastRequests = new HashMap<>();

  private List<Object> readIn = List.of();
  private volatile @Nullable Producer<String, byte[]> producer;

  InOrderDelivery(Cluster cluster, String transactionalId, PipelineMetrics metrics) {
    this.cluster = cluster;
    this.transactionalId = transactionalId;
    this.metrics = metrics;
  }

  @Override
  public Batch select(Consumer<?, ?> consumer, Batch batch) {
    List<Object> generation = List.of(consumer, consumer.groupMetadata());
    if (!generation.equals(readIn)) {
      lastRequests.clear();
      readIn = generation;
    }
    Map<TopicPartition, Long> unread = batch.firstOffsets();
    unread.keySet().removeAll(lastRequests.keySet());
    if (!unread.isEmpty()) {
      lastRequests.putAll(readAhead(unread));
    }
    return batch.filter(item -> item.offset() >= lastRequest(item));
  }

  private long lastRequest(Batch.Item item) {
    Map<String, Long> byKey = Objects.requireNonNull(lastRequests.get(item.partition()));
    return item.key() == null ? 0 : byKey.getOrDefault(item.key(), 0L);
  }

  private Map<TopicPartition, Map<String, Long>> readAhead(Map<TopicPartition, Long> from) {
    Map<TopicPartition, Map<String, Long>> last = new HashMap<>();
    from.keySet().forEach(partition -> last.put(partition, new HashMap<>()));
    try (TopicReader reader = new TopicReader(cluster, from)) {
      reader.readCommitted(
          record -> {
            if (record.key() != null && record.value() != null && Wire.isAvro(record.value())) {
              TopicPartition partition = new TopicPartition(record.topic(), record.partition());
              Objects.requireNonNull(last.get(partition)).put(record.key(), record.offset());
            }
          });
    }
    return last;
  }

  @Override
  public void commit(Consumer<?, ?> consumer, Batch owned, List<Outgoing> records) {
    Set<String> keys = owned.items().stream().map(Batch.Item::key).collect(Collectors.toSet());
    List<Outgoing> results = records.stream().filter(it -> keys.contains(it.key())).toList();
    Producer<String, byte[]> writer = begin(consumer, owned);
    try {
      writeAndCommit(writer, results);
    } catch (RuntimeException e) {
      abandon(writer);
      throw e;
    }
    metrics.written(results.stream().map(Outgoing::topic));
  }

  /**
   * Commits only once every result is acknowledged. Kafka's producer promises to see to that, but a
   * commit that closely follows a send can overtake it. It then succeeds with the offsets alone.
   */
  static void writeAndCommit(Producer<String, byte[]> writer, List<Outgoing> results) {
    Delivery.write(writer, results);
    writer.commitTransaction();
  }

  /** The offsets go first, so that an instance that was taken for dead writes nothing at all. */
  private Producer<String, byte[]> begin(Consumer<?, ?> consumer, Batch owned) {
    boolean used = producer != null;
    Producer<String, byte[]> writer = producer();
    try {
      writer.beginTransaction();
      writer.sendOffsetsToTransaction(owned.nextOffsets(), consumer.groupMetadata());
      return writer;
    } catch (RuntimeException e) {
      abandon(writer);
      // Kafka forgets a producer after a week without work, and has no exception that says so.
      if (used && e.getClass() == KafkaException.class) {
        return begin(consumer, owned);
      }
      throw e;
    }
  }

  private Producer<String, byte[]> producer() {
    Producer<String, byte[]> writer = producer;
    if (writer == null) {
      writer =
          cluster.newProducer(
              Map.of(
                  "transactional.id", transactionalId,
                  "transaction.timeout.ms", TRANSACTION_TIMEOUT_MILLIS,
                  // As in the folds: a batch behind one that waits for a transaction is refused.
                  "max.in.flight.requests.per.connection", 1));
      producer = writer;
      try {
        writer.initTransactions();
      } catch (RuntimeException e) {
        close();
        throw e;
      }
    }
    return writer;
  }

  /** Few of a producer's errors leave it usable, and a new one costs little. */
  private void abandon(Producer<String, byte[]> writer) {
    try {
      writer.abortTransaction();
    } catch (KafkaException | IllegalStateException e) {
      LOG.debug("The next producer or the broker will end the transaction", e);
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    Producer<String, byte[]> writer = producer;
    producer = null;
    if (writer != null) {
      writer.close(Duration.ZERO);
    }
  }
}
