package io.catchflow.routes.pipeline;

import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Outgoing;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A producer that lets no failed write pass unnoticed. */
public final class Sender implements AutoCloseable {
  private final Producer<String, byte[]> producer;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

  public Sender(Cluster cluster) {
    this(cluster, Map.of());
  }

  private Sender(Cluster cluster, Map<String, ?> properties) {
    producer = cluster.newProducer(properties);
  }

  /** For producers' own records, of which some may fit their topic only when compressed. */
  public static Sender ofOriginals(Cluster cluster) {
    return new Sender(cluster, Map.of("compression.type", "gzip", "max.request.size", 32 << 20));
  }

  /** Sends a few records, and waits until they are safe. */
  public static void sendAll(Cluster cluster, List<Outgoing> records) {
    try (Sender sender = new Sender(cluster)) {
      records.forEach(record -> sender.send(record, null));
      sender.confirm();
    }
  }

  public void send(Outgoing record, @Nullable Long timestampMillis) {
    send(record.at(timestampMillis));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
  public void send(ProducerRecord<String, byte[]> record) {
    producer.send(record, (written, e) -> failure.compareAndSet(null, e));
    throwIfFailed();
  }

  /** Returns when all that was sent is acknowledged. */
  public void confirm() {
    producer.flush();
    throwIfFailed();
  }

  private void throwIfFailed() {
    Exception first = failure.get();
    if (first != null) {
      throw new ClusterException("Kafka did not take every record; it is safe to repeat", first);
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(1));
  }
}
