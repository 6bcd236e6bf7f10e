package io.catchflow.routes.stages;

import io.catchflow.routes.delivery.Batch;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topic;
import io.catchflow.schemas.Rejection;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Tries input records on the cleaning stage, and writes nothing. */
public final class CleaningDryRun {
  private final Topic<Rejection> rejected;
  private final CleanSteps clean;

  public CleaningDryRun(Cluster cluster) {
    rejected = cluster.topics().rejected();
    clean = CleanSteps.on(cluster, new PipelineMetrics(new SimpleMeterRegistry()));
  }

  /** Why this version and its settings would reject the record, if they would. */
  public Optional<String> objection(ConsumerRecord<String, byte[]> record) {
    return clean.outcomes(new Batch(List.of(Batch.Item.of(record)))).stream()
        .filter(outcome -> outcome.topic().equals(rejected.name()))
        .map(outcome -> Objects.requireNonNull(rejected.decode(outcome.value())).getReason())
        .findAny();
  }
}
