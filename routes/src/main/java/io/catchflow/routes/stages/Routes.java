package io.catchflow.routes.stages;

import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.routes.delivery.KafkaBatches;
import io.catchflow.routes.delivery.TopicComponent;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;

/** The running Camel context. */
public final class Routes implements AutoCloseable {

  /** Work that is cut short is read again, so a stop need not wait long for it. */
  private static final int STOP_TIMEOUT_SECONDS = 10;

  private final CamelContext camel = new DefaultCamelContext();
  private final KafkaBatches batches;
  private final List<ExecutorService> pools = new ArrayList<>();
  private final ClaimReader claims;
  private final AssessSteps assess;

  /** Starts the routes. */
  public Routes(
      Cluster cluster,
      Instance instance,
      int fitThreads,
      StatusModel model,
      PipelineMetrics metrics) {
    Topics topics = cluster.topics();

    batches = new KafkaBatches(camel, cluster, instance, metrics);
    claims = new ClaimReader(cluster);
    assess = new AssessSteps(topics, model, metrics);
    camel.setStreamCaching(false);
    camel.getShutdownStrategy().setTimeout(STOP_TIMEOUT_SECONDS);
    camel.addComponent(TopicComponent.SCHEME, new TopicComponent(topics, batches));
    try {
      camel.addRoutes(
          new PipelineRoutes(
              topics,
              CleanSteps.on(cluster, metrics),
              assess,
              new EcosystemSteps(topics, metrics),
              new CensusSteps(topics, claims, metrics),
              () -> pool(fitThreads),
              fitThreads));
      camel.start();
    } catch (Exception e) {
      close();
      throw new ClusterException("The routes could not start", e);
    }
  }

  private ExecutorService pool(int threads) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    pools.add(pool);
    return pool;
  }

  /** Whether every route's consumer is still at work. */
  public boolean isRunning() {
    return batches.areRunning();
  }

  /** The stocks that are fitted but not yet committed. */
  public long fittedInBatch() {
    return assess.fittedInBatch();
  }

  /** The error on which a route keeps failing, if one does. The route goes on trying. */
  public Optional<Throwable> stuckOn() {
    return batches.stuckOn();
  }

  @Override
  public void close() {
    camel.stop();
    pools.forEach(ExecutorService::shutdownNow);
    batches.close();
    claims.close();
  }
}
