package io.catchflow.routes.delivery;

import io.catchflow.routes.topics.Outgoing;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/** How a route's batches begin and end. */
interface Delivery extends AutoCloseable {

  /** The records of a batch that the steps are to see. Called on the consumer's thread. */
  default Batch select(Consumer<?, ?> consumer, Batch batch) {
    return batch;
  }

  /** Writes what need not wait for the commit. Called on the steps' thread. */
  default void writeAhead(List<Outgoing> records) {}

  /**
   * Ends a batch whose steps have succeeded. Called on the consumer's thread.
   *
   * @param owned the records whose partitions are still this consumer's
   */
  void commit(Consumer<?, ?> consumer, Batch owned, List<Outgoing> records);

  @Override
  void close();

  /** Returns once Kafka has acknowledged every record. */
  static void write(Producer<String, byte[]> writer, List<Outgoing> records) {
    List<Future<RecordMetadata>> writes =
        records.stream().map(record -> writer.send(record.at(null))).toList();
    writer.flush();
    for (Future<RecordMetadata> write : writes) {
      try {
        write.get();
      } catch (ExecutionException e) {
        throw new KafkaException("A record was not written", e);
      } catch (InterruptedException e) {
        throw new InterruptException(e);
      }
    }
  }
}
