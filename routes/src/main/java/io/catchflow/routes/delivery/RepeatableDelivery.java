package io.catchflow.routes.delivery;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Outgoing;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;

/** Writes output that does no harm if it is written again, and then commits its input. */
final class RepeatableDelivery implements Delivery {

  private final Producer<String, byte[]> producer;
  private final PipelineMetrics metrics;

  RepeatableDelivery(Producer<String, byte[]> producer, PipelineMetrics metrics) {
    this.producer = producer;
    this.metrics = metrics;
  }

  @Override
  public void writeAhead(List<Outgoing> records) {
    Delivery.write(producer, records);
    metrics.written(records.stream().map(Outgoing::topic));
  }

  @Override
  public void commit(Consumer<?, ?> consumer, Batch owned, List<Outgoing> records) {
    consumer.commitSync(owned.nextOffsets());
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
