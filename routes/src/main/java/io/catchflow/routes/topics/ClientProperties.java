package io.catchflow.routes.topics;

import io.catchflow.processors.cleaning.BadInput;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The properties of every Kafka client: the user's, under those that keep records safe. */
public final class ClientProperties {
  private static final Logger LOG = LoggerFactory.getLogger(ClientProperties.class);

  private static final Set<String> FIXED =
      Set.of(
          "acks",
          "allow.auto.create.topics",
          "auto.offset.reset",
          "bootstrap.servers",
          "enable.auto.commit",
          "enable.idempotence",
          "group.id",
          "group.instance.id",
          "isolation.level",
          "key.deserializer",
          "key.serializer",
          "max.poll.records",
          "partitioner.class",
          "partitioner.ignore.keys",
          "transactional.id",
          "value.deserializer",
          "value.serializer");

  /** A dead instance's partitions move on after this. Kafka's 45 s is a long wait for a status. */
  private static final int SESSION_TIMEOUT_MILLIS = 15_000;

  private static final int BATCH_BYTES = 128 * 1024;

  private final String servers;
  private final Map<String, String> own;

  /**
   * Checks and keeps the user's properties.
   *
   * @throws IllegalArgumentException if one of them is Catchflow's to set
   */
  public ClientProperties(String servers, Map<String, String> own) {
    for (String key : own.keySet()) {
      if (FIXED.contains(key)) {
        throw new IllegalArgumentException(key + " is set by Catchflow; take it out");
      }
      if (!ProducerConfig.configNames().contains(key)
          && !ConsumerConfig.configNames().contains(key)) {
        LOG.warn("Kafka has no property {}; only a plug-in would read it", BadInput.quote(key));
      }
    }
    this.servers = servers;
    this.own = Map.copyOf(own);
  }

  public String servers() {
    return servers;
  }

  /** What all kinds of client share, in a new map. */
  public Map<String, Object> common() {
    Map<String, Object> properties = new HashMap<>();
    properties.put("enable.metrics.push", false);
    properties.put("metric.reporters", "");
    properties.put("session.timeout.ms", SESSION_TIMEOUT_MILLIS);
    properties.put("heartbeat.interval.ms", 1000);
    properties.put("batch.size", BATCH_BYTES);
    properties.put("linger.ms", 5);
    properties.putAll(own);
    properties.put("bootstrap.servers", servers);
    return properties;
  }

  Map<String, Object> producer() {
    Map<String, Object> properties = common();
    properties.put("acks", "all");
    properties.put("enable.idempotence", true);
    return properties;
  }

  Map<String, Object> consumer() {
    Map<String, Object> properties = common();
    properties.put("allow.auto.create.topics", false);
    properties.put("auto.offset.reset", "earliest");
    properties.put("enable.auto.commit", false);
    properties.put("isolation.level", "read_committed");
    return properties;
  }
}
