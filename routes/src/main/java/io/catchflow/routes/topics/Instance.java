package io.catchflow.routes.topics;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who this process is among those that share a cluster.
 *
 * @param id the same after a restart, which then takes its partitions back without waiting for its
 *     old session to expire; null for a process that will not come back
 * @param folder for Kafka Streams' own use. The state itself is in topics.
 * @param ownsBroker whether the broker runs inside this process
 */
public record Instance(@Nullable String id, Path folder, boolean ownsBroker) {
  /** The consumer properties that say so. */
  public Map<String, String> membership() {
    return id == null ? Map.of() : Map.of("group.instance.id", id);
  }
}
