package io.catchflow.routes.topics;

import io.catchflow.processors.refusal.BadInput;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.security.JaasContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The properties of every Kafka client: the user's, under those that keep records safe. */
public final class ClientProperties {
  private static final Logger LOG = LoggerFactory.getLogger(ClientProperties.class);

  /** Catchflow's to set. A file may repeat these values, as those that vendors hand out do. */
  private static final Map<String, String> AGREED =
      Map.of(
          "acks", "all|-1",
          "allow.auto.create.topics", "false",
          "auto.offset.reset", "earliest",
          "enable.auto.commit", "false",
          "enable.idempotence", "true",
          "isolation.level", "read_committed");

  private static final Set<String> FIXED =
      Set.of(
          "group.id",
          "group.instance.id",
          "key.deserializer",
          "key.serializer",
          "max.poll.records",
          "partitioner.class",
          "partitioner.ignore.keys",
          "transactional.id",
          "value.deserializer",
          "value.serializer");

  private static final String ALLOWED_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";
  private static final String SERVERS = "bootstrap.servers";

  /** Confluent's file for a cluster has its registry's properties too. */
  private static final Pattern FOR_A_REGISTRY =
      Pattern.compile("(schema\\.registry|basic\\.auth|bearer\\.auth)\\..*");

  private static final Set<String> SECURING =
      Set.of(
          "sasl.jaas.config",
          "sasl.mechanism",
          "ssl.keystore.key",
          "ssl.keystore.location",
          "ssl.truststore.certificates",
          "ssl.truststore.location");

  private static final Pattern PROPERTY_NAME = Pattern.compile("[a-z][a-z0-9_-]*\\.[\\w.-]+");

  /** A dead instance's partitions move on after this. Kafka's 45 s is a long wait for a status. */
  private static final int SESSION_TIMEOUT_MILLIS = 15_000;

  private static final int BATCH_BYTES = 128 * 1024;

  private final String servers;
  private final Map<String, String> own;

  /**
   * Checks and keeps the user's properties.
   *
   * @throws IllegalArgumentException if one of them is Catchflow's to set, or they cannot work. The
   *     message quotes no value.
   */
  public ClientProperties(String servers, Map<String, String> given) {
    Map<String, String> own = new HashMap<>(given);
    String listed = own.remove(SERVERS);
    if (listed != null && !addresses(listed).equals(addresses(servers))) {
      throw new IllegalArgumentException(SERVERS + " names other brokers than --kafka does");
    }
    if (own.keySet().removeIf(FOR_A_REGISTRY.asMatchPredicate())) {
      LOG.warn(
          "--kafka-config also describes a schema registry, which is used only if"
              + " --schema-registry and --schema-registry-config name it");
    }
    own.entrySet().removeIf(it -> agrees(it.getKey(), it.getValue()));
    for (String key : own.keySet()) {
      if (FIXED.contains(key) || AGREED.containsKey(key)) {
        throw new IllegalArgumentException(key + " is set by Catchflow; take it out");
      }
      if (!isKafkas(key)) {
        requirePropertyName(key);
        LOG.warn("Kafka has no property {}; only a plug-in would read it", BadInput.quote(key));
      }
    }
    requireProtocol(own);
    prepareLogin(own);
    this.servers = servers;
    this.own = Map.copyOf(own);
  }

  /** Whether one of Kafka's clients reads the property. */
  public static boolean isKafkas(String key) {
    return ProducerConfig.configNames().contains(key)
        || ConsumerConfig.configNames().contains(key)
        || key.startsWith(AbstractConfig.CONFIG_PROVIDERS_CONFIG);
  }

  private static boolean agrees(String key, String value) {
    String ours = AGREED.get(key);
    return ours != null && value.strip().toLowerCase(Locale.ROOT).matches(ours);
  }

  private static Set<String> addresses(String servers) {
    return Set.copyOf(List.of(servers.replaceAll("\\s|\\w+://", "").split(",", -1)));
  }

  /**
   * Refuses a key that may be the rest of a password or a private key, without quoting it.
   *
   * @throws IllegalArgumentException if it does not look like a property's name
   */
  public static void requirePropertyName(String key) {
    if (!PROPERTY_NAME.matcher(key).matches()) {
      throw new IllegalArgumentException(
          "a line names no property; a value goes on to the next line only after a backslash");
    }
  }

  /** Kafka would ignore the rest, and talk in the clear. */
  private static void requireProtocol(Map<String, String> own) {
    if (!own.containsKey("security.protocol")
        && own.keySet().stream().anyMatch(SECURING::contains)) {
      throw new IllegalArgumentException(
          "TLS and SASL take effect only with security.protocol: SSL, SASL_SSL or SASL_PLAINTEXT");
    }
  }

  /**
   * Kafka's parser quotes the word at which it fails, which is often part of the password. It also
   * lets Kafka call OAuth's token endpoint, unless Java was given a list of its own.
   */
  private static void prepareLogin(Map<String, String> own) {
    if (!own.containsKey(SaslConfigs.SASL_JAAS_CONFIG)) {
      return;
    }
    try {
      ConfigDef login = new ConfigDef().withClientSaslSupport();
      Map<String, ?> resolved = new AbstractConfig(login, own, false).values();
      requireParsed(resolved);
      if (resolved.get(SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL) instanceof String url) {
        // Kafka guards against settings from strangers. These are the operator's own.
        System.getProperties().putIfAbsent(ALLOWED_URLS, url);
      }
    } catch (KafkaException e) {
      throw new IllegalArgumentException(e.getMessage() + Permissions.advice(e), e);
    }
  }

  @SuppressWarnings("UnusedException") // The cause holds the secret.
  private static void requireParsed(Map<String, ?> login) {
    try {
      JaasContext.loadClientContext(login);
    } catch (IllegalArgumentException | KafkaException e) {
      throw new IllegalArgumentException(
          "sasl.jaas.config must be an allowed login module and its options, as in:"
              + " org.apache.kafka.common.security.scram.ScramLoginModule required"
              + " username=\"NAME\" password=\"PASSWORD\";");
    }
  }

  /** Whether the clients log in or use TLS, as they do on a cluster with ACLs. */
  boolean isSecured() {
    return !own.getOrDefault("security.protocol", "PLAINTEXT").equalsIgnoreCase("PLAINTEXT");
  }

  /** The most that a producer sends at once. */
  int maxRequestBytes() {
    return (Integer)
        ConfigDef.parseType(
            ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
            own.getOrDefault(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, "1048576"),
            ConfigDef.Type.INT);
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
    // A start retries once for each topic and coordinator. In an outage the pause grows to a
    // second.
    properties.put("retry.backoff.ms", 10);
    properties.putAll(own);
    properties.put(SERVERS, servers);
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
