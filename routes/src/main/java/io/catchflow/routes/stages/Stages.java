package io.catchflow.routes.stages;

import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.camel.CamelContext;
import org.apache.camel.component.kafka.KafkaConsumer;
import org.apache.camel.component.kafka.TaskHealthState;
import org.apache.camel.impl.DefaultCamelContext;

/** The running Camel context. */
public final class Stages implements AutoCloseable {
  /** Work that is cut short is read again, so a stop need not wait long for it. */
  private static final int STOP_TIMEOUT_SECONDS = 10;

  private final CamelContext camel = new DefaultCamelContext();
  private final ExecutorService batches = Executors.newCachedThreadPool();
  private final List<InOrderDelivery> deliveries = new ArrayList<>();
  private final ExecutorService fits;
  private final AtLeastOnce atLeastOnce;
  private final ClaimReader claims;
  private final AssessSteps assess;

  /** Starts the routes. */
  public Stages(
      Cluster cluster,
      Instance instance,
      int fitThreads,
      StatusModel model,
      PipelineMetrics metrics) {
    fits = Executors.newFixedThreadPool(fitThreads);
    atLeastOnce = new AtLeastOnce(batches, metrics);
    claims = new ClaimReader(cluster);
    assess = new AssessSteps(cluster.topics(), model, metrics);
    camel.setStreamCaching(false);
    camel.getShutdownStrategy().setTimeout(STOP_TIMEOUT_SECONDS);
    try {
      camel.addRoutes(
          new PipelineRoutes(
              new KafkaEndpoints(camel, cluster, instance, metrics),
              atLeastOnce,
              group -> own(new InOrderDelivery(cluster, instance.transactionalId(group), metrics)),
              new CleanSteps(cluster, metrics),
              assess,
              new EcosystemSteps(cluster.topics(), metrics),
              new CensusSteps(cluster.topics(), claims, metrics),
              fits,
              fitThreads));
      camel.start();
    } catch (Exception e) {
      close();
      throw new ClusterException("The routes could not start", e);
    }
  }

  private InOrderDelivery own(InOrderDelivery delivery) {
    deliveries.add(delivery);
    return delivery;
  }

  /** Whether every route's consumer is still at work. */
  public boolean isRunning() {
    return camel.isStarted()
        && camel.getRoutes().stream()
            .flatMap(route -> ((KafkaConsumer) route.getConsumer()).healthStates().stream())
            .noneMatch(TaskHealthState::isTerminated);
  }

  /** The stocks that are fitted but not yet committed. */
  public long fittedInBatch() {
    return assess.fittedInBatch();
  }

  /** The error on which a route keeps failing, if one does. The route goes on trying. */
  public Optional<Throwable> stuckOn() {
    return atLeastOnce.stuckOn();
  }

  @Override
  public void close() {
    camel.stop();
    batches.shutdownNow();
    fits.shutdownNow();
    deliveries.forEach(InOrderDelivery::close);
    claims.close();
  }
}
