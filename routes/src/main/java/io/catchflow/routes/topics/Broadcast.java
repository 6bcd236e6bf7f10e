package io.catchflow.routes.topics;

import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;

/** Addresses a record to every partition of a topic, for what each task of a fold must hear. */
public final class Broadcast<T extends SpecificRecord> {
  private final Topic<T> topic;
  private final List<TopicPartition> partitions;

  public Broadcast(Cluster cluster, Topic<T> topic) {
    this.topic = topic;
    this.partitions = cluster.partitions(List.of(topic));
  }

  public List<Outgoing> records(T value) {
    byte[] bytes = topic.wire().encode(value);
    return partitions.stream()
        .map(partition -> new Outgoing(topic.name(), partition.partition(), null, bytes))
        .toList();
  }
}
