package io.catchflow.routes.stages;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Sequence;
import io.catchflow.routes.topics.Topic;
import io.catchflow.schemas.Rejection;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Tries input records on the cleaning stage, and writes nothing. */
public final class Rehearsal {
  private final Topic<Rejection> rejected;
  private final CleanSteps clean;

  public Rehearsal(Cluster cluster) {
    rejected = cluster.topics().rejected();
    clean = new CleanSteps(cluster, new PipelineMetrics(new SimpleMeterRegistry()));
  }

  /** Why this version and its settings would reject the record, if they would. */
  public Optional<String> objection(ConsumerRecord<String, byte[]> record) {
    Batch.Item item =
        new Batch.Item(
            new TopicPartition(record.topic(), record.partition()),
            record.offset(),
            record.timestamp(),
            record.key(),
            Objects.requireNonNullElse(record.value(), new byte[0]),
            Sequence.of(record));
    return clean.outcomes(new Batch(List.of(item))).stream()
        .filter(outcome -> outcome.topic().equals(rejected.name()))
        .map(outcome -> Objects.requireNonNull(rejected.decode(outcome.value())).getReason())
        .findAny();
  }
}
