package io.catchflow.routes.topics;

import io.catchflow.schemas.Rejection;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;

/** Makes rejections small enough to be written. One that was not would block its partition. */
public final class Rejections {
  /** Kafka's own headers, and the key. */
  private static final int OVERHEAD_BYTES = 512;

  /** No cluster on which the statuses fit refuses this much, so Kafka need not be asked. */
  private static final int ALWAYS_FITS_BYTES = 4096;

  private Rejections() {}

  /** A record for {@code rejected}, with as much of the original as the topic takes. */
  public static Outgoing record(Cluster cluster, Rejection rejection) {
    Outgoing whole = cluster.topics().rejection(rejection);
    int size = Objects.requireNonNull(whole.value()).length + OVERHEAD_BYTES;
    int excess = size <= ALWAYS_FITS_BYTES ? 0 : size - limit(cluster);
    if (excess <= 0) {
      return whole;
    }
    int kept = Math.max(0, rejection.getOriginal().remaining() - excess);
    Rejection cut =
        Rejection.newBuilder(rejection)
            .setOriginal(rejection.getOriginal().slice().limit(kept))
            .setTruncated(true)
            .build();
    return cluster.topics().rejected().record(Objects.requireNonNull(whole.key()), cut);
  }

  /** Asked each time: large rejections are rare, and the limit can change under a running stage. */
  private static int limit(Cluster cluster) {
    ConfigResource topic =
        new ConfigResource(ConfigResource.Type.TOPIC, cluster.topics().rejected().name());
    ConfigEntry most;
    try {
      Config config =
          Cluster.await(
                  cluster.admin().describeConfigs(List.of(topic)).all(), "Could not read a limit")
              .values()
              .iterator()
              .next();
      most = config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
    } catch (ClusterException e) {
      if (!ClusterException.causedBy(e, AuthorizationException.class)) {
        throw e;
      }
      most = null;
    }
    int own = cluster.properties().maxRequestBytes();
    // A hosted cluster may hide the setting.
    return most == null || most.value() == null
        ? own
        : Math.min(own, Integer.parseInt(most.value()));
  }
}
