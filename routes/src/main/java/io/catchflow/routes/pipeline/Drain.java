package io.catchflow.routes.pipeline;

import io.catchflow.processors.progress.Progress;
import io.catchflow.routes.topics.Broadcast;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Stage;
import io.catchflow.routes.topics.Topic;
import io.catchflow.schemas.internal.Flush;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;

/**
 * Waits until all that was on the input topics has reached the output topics.
 *
 * <p>Each stage writes its output before it commits its input. So once a stage has committed up to
 * the end of its topics, the next stage's ends cover all that it made of them. A fold also holds
 * changes back; a {@link Flush} behind its input makes it publish them in the transaction that
 * commits it.
 */
final class Drain {
  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(10);
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(400);

  /** A check waits for each consumer's poll to end. */
  private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(1);

  /** A broker's restart is waited out. */
  private static final Duration MAX_OUTAGE = Duration.ofMinutes(3);

  private Drain() {}

  /**
   * Blocks until drained. Input that arrives meanwhile is not waited for.
   *
   * @param checkAlive throws if the wait would never end
   */
  static void await(Cluster cluster, Progress progress, Runnable checkAlive) {
    long checkedAt = System.nanoTime();
    try (Backlog backlog = new Backlog(cluster);
        Sender sender = new Sender(cluster)) {
      for (Stage stage : Stage.upstreamFirst(cluster.topics())) {
        patiently(() -> flushes(cluster, stage)).forEach(flush -> sender.send(flush, null));
        sender.confirm();
        Map<TopicPartition, Long> ends = patiently(() -> backlog.ends(stage));
        long total = patiently(() -> backlog.before(stage, ends));
        long pause = SHORTEST_PAUSE.toNanos();
        for (long left = total; left > 0; ) {
          pause(pause);
          pause = Math.min(pause + pause / 20, LONGEST_PAUSE.toNanos());
          left = patiently(() -> backlog.before(stage, ends));
          if (left > 0 && System.nanoTime() - checkedAt > BETWEEN_CHECKS.toNanos()) {
            checkAlive.run();
            checkedAt = System.nanoTime();
          }
          progress.update(stage.step(), Math.max(0, total - left), total);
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

  private static List<Outgoing> flushes(Cluster cluster, Stage stage) {
    Stage.Wiring wiring = stage.on(cluster.topics());
    SpecificRecord flush = wiring.flush();
    return flush == null ? List.of() : toAll(cluster, wiring.reads().get(0), flush);
  }

  @SuppressWarnings("unchecked") // A stage's flush is declared with the type of its topic.
  private static <T extends SpecificRecord> List<Outgoing> toAll(
      Cluster cluster, Topic<T> topic, SpecificRecord flush) {
    return new Broadcast<>(cluster, topic).records((T) flush);
  }
}
