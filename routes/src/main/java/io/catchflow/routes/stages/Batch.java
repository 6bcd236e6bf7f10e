package io.catchflow.routes.stages;

import io.catchflow.processors.cleaning.Cleaner;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.component.kafka.consumer.DefaultKafkaManualCommit;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** The Kafka records in an exchange from Camel's batching consumer: at least one. */
record Batch(List<Batch.Item> items) {
  /** One record. */
  record Item(Message message) {
    TopicPartition partition() {
      return handle().getPartition();
    }

    /** Empty for a record without a value. */
    byte[] value() {
      return Objects.requireNonNullElse((byte[]) message.getBody(), new byte[0]);
    }

    Cleaner.Origin origin() {
      return new Cleaner.Origin(
          partition().topic() + "/" + partition().partition(),
          handle().getRecordOffset(),
          Instant.ofEpochMilli((Long) header(KafkaConstants.TIMESTAMP)));
    }

    private DefaultKafkaManualCommit handle() {
      return (DefaultKafkaManualCommit) header(KafkaConstants.MANUAL_COMMIT);
    }

    private Object header(String name) {
      return Objects.requireNonNull(message.getHeader(name), name);
    }
  }

  static Batch of(Exchange exchange) {
    List<?> records = Objects.requireNonNull(exchange.getMessage().getBody(List.class));
    return new Batch(records.stream().map(r -> new Item(((Exchange) r).getMessage())).toList());
  }

  /** To be used only on the thread that the batch came on. */
  Consumer<?, ?> consumer() {
    return items.get(0).handle().getConsumer();
  }

  /** What to commit, for every partition. Camel's own commit of a batch covers only its last. */
  Map<TopicPartition, OffsetAndMetadata> nextOffsets() {
    Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>();
    for (Item item : items) {
      next.put(item.partition(), new OffsetAndMetadata(item.handle().getRecordOffset() + 1));
    }
    return next;
  }
}
