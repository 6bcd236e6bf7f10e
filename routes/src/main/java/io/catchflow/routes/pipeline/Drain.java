package io.catchflow.routes.pipeline;

import io.catchflow.processors.progress.Progress;
import io.catchflow.routes.topics.Broadcast;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.CensusFact;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.Flush;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;

/**
 * Waits until all that was on the input topics has reached the output topics.
 *
 * <p>Each leg writes its output before it commits its input. So once a leg has committed up to the
 * end of its topics, the next leg's ends cover all that it made of them. A fold also holds changes
 * back; a {@link Flush} behind its input makes it publish them in the transaction that commits it.
 */
final class Drain {
  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(25);
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(400);

  /** A broker's restart is waited out. */
  private static final Duration MAX_OUTAGE = Duration.ofMinutes(3);

  private Drain() {}

  /**
   * Blocks until drained. Input that arrives meanwhile is not waited for.
   *
   * @param checkAlive throws if the wait would never end
   */
  static void await(Cluster cluster, Progress progress, Runnable checkAlive) {
    try (Backlog backlog = new Backlog(cluster)) {
      for (Leg leg : Leg.values()) {
        List<Outgoing> flushes = patiently(() -> flushes(cluster, leg));
        if (!flushes.isEmpty()) {
          Sender.sendAll(cluster, flushes);
        }
        Map<TopicPartition, Long> ends = patiently(() -> backlog.ends(leg));
        long total = patiently(() -> backlog.before(leg, ends));
        long pause = SHORTEST_PAUSE.toNanos();
        for (long left = total; left > 0; ) {
          pause(pause);
          pause = Math.min(pause + pause / 8, LONGEST_PAUSE.toNanos());
          left = patiently(() -> backlog.before(leg, ends));
          if (left > 0) {
            checkAlive.run();
          }
          progress.update(leg.step(), Math.max(0, total - left), total);
        }
      }
    }
  }

  private static <T> T patiently(Supplier<T> request) {
    long start = System.nanoTime();
    while (true) {
      try {
        return request.get();
      } catch (ClusterException e) {
        if (!ClusterException.causedBy(e, RetriableException.class)
            || System.nanoTime() - start > MAX_OUTAGE.toNanos()) {
          throw e;
        }
        pause(LONGEST_PAUSE.toNanos());
      }
    }
  }

  private static void pause(long nanos) {
    LockSupport.parkNanos(nanos);
    if (Thread.currentThread().isInterrupted()) {
      throw new ClusterException("Stopped before the pipeline had drained", null);
    }
  }

  private static List<Outgoing> flushes(Cluster cluster, Leg leg) {
    return switch (leg) {
      case STOCK_FOLD ->
          new Broadcast<>(cluster, cluster.topics().facts())
              .records(Fact.newBuilder().setValue(new Flush()).build());
      case BLOCK_FOLD ->
          new Broadcast<>(cluster, cluster.topics().blockFacts())
              .records(BlockFact.newBuilder().setValue(new Flush()).build());
      case CENSUS_FOLD ->
          new Broadcast<>(cluster, cluster.topics().censusParts())
              .records(new CensusFact(new Flush()));
      case AREA_FOLD ->
          new Broadcast<>(cluster, cluster.topics().areaFacts()).records(new AreaFact(new Flush()));
      case YEAR_FOLD ->
          new Broadcast<>(cluster, cluster.topics().yearFacts()).records(new AreaFact(new Flush()));
      case CLEAN, CENSUS, ASSESS, STATUS_FOLD, ECOSYSTEM -> List.of();
    };
  }
}
