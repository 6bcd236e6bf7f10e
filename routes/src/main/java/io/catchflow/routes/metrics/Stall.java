package io.catchflow.routes.metrics;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * How long a stage has left a record waiting. With nothing to do it is not stalled, however long
 * the silence, and neither is it while it works through the backlog of one partition after another.
 */
final class Stall {
  private record Wait(long offset, long sinceNanos) {}

  private Map<TopicPartition, Wait> waits = Map.of();
  private volatile Duration longest = Duration.ZERO;

  /**
   * Takes one measurement. For one thread at a time.
   *
   * @param waiting the committed offset of each partition that has a record after it
   */
  void observe(Map<TopicPartition, Long> waiting, long nowNanos) {
    boolean backlogMoves = waiting.entrySet().stream().anyMatch(this::moved);
    Map<TopicPartition, Wait> next = new HashMap<>();
    waiting.forEach(
        (partition, offset) -> {
          Wait fresh = new Wait(offset, nowNanos);
          next.put(partition, backlogMoves ? fresh : waits.getOrDefault(partition, fresh));
        });
    waits = next;
    longest =
        Duration.ofNanos(
            next.values().stream().mapToLong(wait -> nowNanos - wait.sinceNanos()).max().orElse(0));
  }

  private boolean moved(Map.Entry<TopicPartition, Long> commit) {
    Wait wait = waits.get(commit.getKey());
    return wait != null && wait.offset() != commit.getValue();
  }

  Duration longest() {
    return longest;
  }
}
