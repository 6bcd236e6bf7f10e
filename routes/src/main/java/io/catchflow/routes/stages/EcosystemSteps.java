package io.catchflow.routes.stages;

import io.catchflow.processors.ecosystem.EcosystemStage;
import io.catchflow.processors.ecosystem.Scope;
import io.catchflow.routes.delivery.Batch;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.EcosystemStatus;
import io.catchflow.schemas.internal.EcosystemInput;
import io.micrometer.core.instrument.Timer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.Exchange;

/** The steps of the route {@code assess-ecosystem}. */
final class EcosystemSteps {
  private final EcosystemStage stage = new EcosystemStage();
  private final Topics topics;
  private final Timer duration;

  EcosystemSteps(Topics topics, PipelineMetrics metrics) {
    this.topics = topics;
    this.duration = metrics.ecosystemDuration();
  }

  void estimateYieldAndRatios(Exchange exchange) {
    List<Outgoing> records = new ArrayList<>();
    for (Batch.Item item : Batch.of(exchange).items()) {
      EcosystemInput input = topics.ecosystemInputs().decode(item.value());
      if (input != null) {
        Timer.Sample start = Timer.start();
        EcosystemStatus status = stage.assess(input, Instant.now());
        start.stop(duration);
        records.add(
            topics.ecosystemStatus().record(Scope.of(status).key(status.getYear()), status));
      }
    }
    exchange.getMessage().setBody(records);
  }
}
