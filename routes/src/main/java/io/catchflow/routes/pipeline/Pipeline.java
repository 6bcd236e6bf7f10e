package io.catchflow.routes.pipeline;

import io.catchflow.routes.folds.Folds;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.stages.Stages;
import io.catchflow.routes.topics.Broadcast;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.CensusRecipe;
import io.catchflow.schemas.internal.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** One instance of the stages and the folds. Instances on one cluster share its partitions. */
public final class Pipeline implements AutoCloseable {
  private final Cluster cluster;
  private final Folds folds;
  private final Stages stages;

  /** Creates the absent topics, makes this instance's recipe the one in force, and starts. */
  public Pipeline(
      Cluster cluster, Instance instance, PipelineOptions options, PipelineMetrics metrics) {
    this.cluster = cluster;
    options.layout().createAbsent(cluster);
    announce(options.recipe(), options.ecosystems(), options.census());
    int replicas = options.layout().replicasOn(cluster);
    folds = new Folds(cluster, instance, options.timing(), replicas, metrics);
    try {
      stages = new Stages(cluster, instance, options.fitThreads(), options.model(), metrics);
    } catch (RuntimeException e) {
      folds.close();
      throw e;
    }
  }

  /** The recipe travels with the data, so all instances fit alike and a new one refits. */
  private void announce(Recipe recipe, EcosystemRecipe ecosystems, CensusRecipe census) {
    Instant now = Instant.now();
    Fact fact = new Fact("recipe", recipe, now, 0L, now);
    Topics topics = cluster.topics();
    List<Outgoing> records =
        new ArrayList<>(new Broadcast<>(cluster, topics.facts()).records(fact));
    for (Topic<AreaFact> topic : List.of(topics.areaFacts(), topics.yearFacts())) {
      records.addAll(new Broadcast<>(cluster, topic).records(new AreaFact(ecosystems)));
    }
    BlockFact counting = BlockFact.newBuilder().setValue(census).setReceivedAt(now).build();
    records.addAll(new Broadcast<>(cluster, topics.blockFacts()).records(counting));
    Sender.sendAll(cluster, records);
  }

  /**
   * Returns when the output topics reflect all input that Kafka held at the call.
   *
   * @throws ClusterException if the pipeline has stopped or is stuck
   */
  public void drain(Progress progress) {
    Progress withinBatches =
        (step, done, total) -> {
          boolean fitting = step.equals(Leg.ASSESS.step()) && done < total;
          progress.update(
              step, fitting ? Math.min(total - 1, done + stages.fittedInBatch()) : done, total);
        };
    Drain.await(
        cluster,
        withinBatches,
        () -> {
          requireAlive();
          if (Thread.currentThread().isInterrupted()) {
            throw new ClusterException("Stopped before the pipeline had drained", null);
          }
          stages
              .stuckOn()
              .ifPresent(
                  cause -> {
                    throw new ClusterException("A stage keeps failing; no record is lost", cause);
                  });
        });
  }

  /**
   * Checks that no part has stopped for good.
   *
   * @throws ClusterException if one has
   */
  public void requireAlive() {
    if (folds.failure().isPresent() || !folds.isRunning()) {
      throw new ClusterException(
          "The folds stopped; no record is lost", folds.failure().orElse(null));
    }
    if (!stages.isRunning()) {
      throw new ClusterException("A route stopped; no record is lost", null);
    }
  }

  /** What keeps this instance from doing its work, if anything does. */
  public Optional<String> trouble() {
    if (!folds.isRunning() || !stages.isRunning()) {
      return Optional.of("the pipeline has stopped");
    }
    return stages.stuckOn().map(cause -> "a stage keeps failing; see the log");
  }

  @Override
  public void close() {
    CompletableFuture<Void> closing = CompletableFuture.runAsync(folds::close);
    stages.close();
    closing.join();
  }
}
