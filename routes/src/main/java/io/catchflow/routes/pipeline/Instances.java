package io.catchflow.routes.pipeline;

import io.catchflow.processors.progress.Progress;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import java.time.Duration;

/** The instances that run in other processes. */
public final class Instances {
  /** Long enough for the only instance to be restarted. */
  private static final Duration MAX_ABSENCE = Duration.ofMinutes(1);

  private final Cluster cluster;
  private long seenAt = System.nanoTime();

  public Instances(Cluster cluster) {
    this.cluster = cluster;
  }

  public boolean anyRunning() {
    return Membership.anyInstance(cluster);
  }

  /**
   * Returns when the output topics reflect all input that Kafka held at the call.
   *
   * @throws ClusterException if no instance is left to do the work
   */
  public void drain(Progress progress) {
    seenAt = System.nanoTime();
    Drain.await(cluster, progress, this::requireOne);
  }

  private void requireOne() {
    if (anyRunning()) {
      seenAt = System.nanoTime();
    } else if (System.nanoTime() - seenAt > MAX_ABSENCE.toNanos()) {
      throw new ClusterException("No instance is running; the next to start will finish", null);
    }
  }
}
