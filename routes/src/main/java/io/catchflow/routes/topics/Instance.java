package io.catchflow.routes.topics;

import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * Who this process is among those that share a cluster. Its memberships and transactions all carry
 * its id, so that any instance can tell whose transaction has been abandoned.
 */
public final class Instance {
  private final String id;
  private final Path folder;
  private final boolean ownsBroker;
  private final boolean returns;

  /**
   * Names an instance.
   *
   * @param id the same after a restart, which then takes its partitions back without waiting for
   *     its old session to expire; null for a process that will not come back
   * @param folder for Kafka Streams, and for copies of state. The state itself is in topics.
   * @param ownsBroker whether the broker runs inside this process
   */
  public Instance(@Nullable String id, Path folder, boolean ownsBroker) {
    this.id = id == null ? Uuid.randomUuid().toString() : id;
    this.folder = folder;
    this.ownsBroker = ownsBroker;
    returns = id != null;
  }

  /** What the ids of all instances' transactions in a consumer group start with. */
  public static String transactionsOf(String group) {
    return group + "-by-";
  }

  public String id() {
    return id;
  }

  public Path folder() {
    return folder;
  }

  public boolean ownsBroker() {
    return ownsBroker;
  }

  /** Whether it has its own broker, in a folder that outlives the process. */
  public boolean keepsBroker() {
    return ownsBroker && returns;
  }

  /** The consumer properties that say who it is. Kafka Streams adds its thread's number. */
  public Map<String, String> membership() {
    return Map.of("group.instance.id", id);
  }

  public String transactionalId(String group) {
    return transactionsOf(group) + id;
  }
}
