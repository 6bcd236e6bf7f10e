package io.catchflow.routes.pipeline;

import io.catchflow.processors.progress.Progress;
import io.catchflow.routes.folds.Folds;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.stages.Routes;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Permissions;
import io.catchflow.routes.topics.Stage;
import io.catchflow.routes.topics.TopicAudit;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the stages and the folds. Instances on one cluster share its partitions. */
public final class Pipeline implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);

  private final Cluster cluster;
  private final Membership membership;
  private final Folds folds;
  private final Routes routes;
  private @Nullable CompletableFuture<Void> stopping;

  /** Creates the absent topics, makes this instance's recipe the one in force, and starts. */
  public Pipeline(
      Cluster cluster, Instance instance, PipelineOptions options, PipelineMetrics metrics) {
    this.cluster = cluster;
    options.layout().createAbsent(cluster);
    Permissions.requireForPipeline(cluster);
    cluster.topics().registerOutputs();
    TopicAudit.report(cluster, options.layout(), LOG::warn);
    Sender.sendAll(cluster, Refit.announcement(cluster, options));
    int replicas = options.layout().replicasOn(cluster);
    membership = new Membership(cluster, instance);
    try {
      folds = new Folds(cluster, instance, options.timing(), replicas, metrics);
    } catch (RuntimeException e) {
      membership.close();
      throw e;
    }
    try {
      routes = new Routes(cluster, instance, options.fitThreads(), options.model(), metrics);
    } catch (RuntimeException e) {
      folds.close();
      membership.close();
      throw e;
    }
  }

  /**
   * Returns when the output topics reflect all input that Kafka held at the call.
   *
   * @throws ClusterException if the pipeline has stopped or is stuck
   */
  public void drain(Progress progress) {
    Progress withinBatches =
        (step, done, total) -> {
          boolean fitting = step.equals(Stage.ASSESS.step()) && done < total;
          progress.update(
              step, fitting ? Math.min(total - 1, done + routes.fittedInBatch()) : done, total);
        };
    Drain.await(
        cluster,
        withinBatches,
        () -> {
          requireAlive();
          stuckOn()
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
    if (!routes.isRunning()) {
      throw new ClusterException("A route stopped; no record is lost", null);
    }
  }

  /** What keeps this instance from doing its work, if anything does. */
  public Optional<String> trouble() {
    if (!folds.isRunning() || !routes.isRunning()) {
      return Optional.of("the pipeline has stopped");
    }
    return stuckOn().map(cause -> "a stage keeps failing; see the log");
  }

  private Optional<Throwable> stuckOn() {
    return routes.stuckOn().or(folds::stuckOn);
  }

  /** Begins to stop, and so to give up the folds' memory, while the caller goes on. */
  public synchronized void beginToStop() {
    if (stopping == null) {
      Executor ownThread = task -> new Thread(task, "catchflow-stop").start();
      stopping =
          CompletableFuture.allOf(
              CompletableFuture.runAsync(folds::close, ownThread),
              CompletableFuture.runAsync(routes::close, ownThread));
    }
  }

  @Override
  public synchronized void close() {
    beginToStop();
    Objects.requireNonNull(stopping).join();
    membership.close();
  }
}
