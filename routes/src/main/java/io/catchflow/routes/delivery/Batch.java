package io.catchflow.routes.delivery;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.routes.topics.Sequence;
import io.catchflow.schemas.internal.Arrival;
import io.catchflow.schemas.internal.Fact;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.component.kafka.consumer.DefaultKafkaManualCommit;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The Kafka records that a route takes at once, in the order in which they were read. */
public record Batch(List<Batch.Item> items) {
  /**
   * One record.
   *
   * @param value empty for a record without one
   * @param sequence see {@link Sequence}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too many to copy.
  public record Item(
      TopicPartition partition,
      long offset,
      long timestampMillis,
      @Nullable String key,
      byte[] value,
      long sequence) {
    public static Item of(ConsumerRecord<String, byte[]> record) {
      return new Item(
          new TopicPartition(record.topic(), record.partition()),
          record.offset(),
          record.timestamp(),
          record.key(),
          Objects.requireNonNullElse(record.value(), new byte[0]),
          Sequence.of(record));
    }

    public Arrival arrival() {
      return new Arrival(partition.partition(), offset, sequence);
    }

    /** Gives a fact of this record its place and its rank, and returns it. */
    public Fact ranked(Fact fact) {
      if (fact.getSequence() > 0) {
        fact.put("sequence", sequence);
      }
      fact.put("arrival", arrival());
      return fact;
    }

    public Cleaner.Origin origin() {
      return new Cleaner.Origin(
          partition.topic() + "/" + partition.partition(),
          offset,
          Instant.ofEpochMilli(timestampMillis));
    }
  }

  /** The batch that a route's first step is given. */
  public static Batch of(Exchange exchange) {
    return (Batch) Objects.requireNonNull(exchange.getMessage().getBody());
  }

  /** Takes the records out of the exchange from Camel's batching consumer, which has some. */
  static Batch unwrap(Exchange exchange) {
    return new Batch(messages(exchange).map(Batch::item).toList());
  }

  /** To be used only on the thread that such an exchange came on. */
  static Consumer<?, ?> consumer(Exchange exchange) {
    return handle(messages(exchange).findFirst().orElseThrow()).getConsumer();
  }

  private static Stream<Message> messages(Exchange exchange) {
    List<?> records = Objects.requireNonNull(exchange.getMessage().getBody(List.class));
    return records.stream().map(record -> ((Exchange) record).getMessage());
  }

  private static Item item(Message message) {
    DefaultKafkaManualCommit handle = handle(message);
    return new Item(
        handle.getPartition(),
        handle.getRecordOffset(),
        (Long) Objects.requireNonNull(message.getHeader(KafkaConstants.TIMESTAMP)),
        (String) message.getHeader(KafkaConstants.KEY),
        Objects.requireNonNullElse((byte[]) message.getBody(), new byte[0]),
        Sequence.of((byte[]) message.getHeader(Sequence.HEADER), handle.getRecordOffset()));
  }

  private static DefaultKafkaManualCommit handle(Message message) {
    return (DefaultKafkaManualCommit)
        Objects.requireNonNull(message.getHeader(KafkaConstants.MANUAL_COMMIT));
  }

  Batch filter(Predicate<Item> keep) {
    return new Batch(items.stream().filter(keep).toList());
  }

  Map<TopicPartition, Long> firstOffsets() {
    Map<TopicPartition, Long> first = new HashMap<>();
    items.forEach(item -> first.putIfAbsent(item.partition(), item.offset()));
    return first;
  }

  /** What to commit, for every partition. Camel's own commit of a batch covers only its last. */
  Map<TopicPartition, OffsetAndMetadata> nextOffsets() {
    Map<TopicPartition, Item> last = new HashMap<>();
    items.forEach(item -> last.put(item.partition(), item));
    return last.values().stream()
        .collect(Collectors.toMap(Item::partition, it -> new OffsetAndMetadata(it.offset() + 1)));
  }
}
