package io.catchflow.routes.topics;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;

/** Addresses a record to every partition of a topic, for what each task of a fold must hear. */
public final class Broadcast<T extends SpecificRecord> {
  private final Topic<T> topic;
  private final int partitions;

  public Broadcast(Cluster cluster, Topic<T> topic) {
    this(topic, cluster.partitions(List.of(topic)).size());
  }

  public Broadcast(Topic<T> topic, int partitions) {
    this.topic = topic;
    this.partitions = partitions;
  }

  public List<Outgoing> records(T value) {
    byte[] bytes = topic.wire().encode(value);
    return IntStream.range(0, partitions)
        .mapToObj(partition -> new Outgoing(topic.name(), partition, null, bytes))
        .toList();
  }
}
