package io.catchflow.routes.topics;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A connection to the Kafka cluster that holds the topics. Safe for any number of threads. */
public final class Cluster implements AutoCloseable {
  /** How long a transaction may stay open, and so hold readers back if every instance has died. */
  public static final Duration LONGEST_TRANSACTION = Duration.ofMinutes(5);

  private static final int CONNECT_TIMEOUT_MILLIS = 10_000;

  private final ClientProperties properties;
  private final Topics topics;
  private final Admin admin;

  private Cluster(ClientProperties properties, Topics topics) {
    this.properties = properties;
    this.topics = topics;
    this.admin = Admin.create(properties.common());
  }

  /**
   * Connects, and waits for a broker to answer.
   *
   * @throws ClusterException if none does
   */
  public static Cluster connect(ClientProperties properties, Topics topics) {
    String failure = "Kafka at " + properties.servers() + " cannot be reached";
    Cluster cluster;
    try {
      cluster = new Cluster(properties, topics);
    } catch (KafkaException e) {
      throw new ClusterException(failure, e);
    }
    try {
      DescribeClusterOptions soon = new DescribeClusterOptions().timeoutMs(CONNECT_TIMEOUT_MILLIS);
      await(cluster.admin.describeCluster(soon).nodes(), failure);
      return cluster;
    } catch (ClusterException e) {
      cluster.close();
      throw e;
    }
  }

  /** The result of a request, or a {@link ClusterException} that starts with the given words. */
  public static <T> T await(Future<T> request, String failure) {
    try {
      return request.get();
    } catch (ExecutionException e) {
      throw new ClusterException(failure, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException(failure, e);
    }
  }

  public ClientProperties properties() {
    return properties;
  }

  public Topics topics() {
    return topics;
  }

  public Admin admin() {
    return admin;
  }

  public Producer<String, byte[]> newProducer() {
    return newProducer(Map.of());
  }

  public Producer<String, byte[]> newProducer(Map<String, ?> more) {
    Map<String, Object> all = properties.producer();
    all.putAll(more);
    return new KafkaProducer<>(all, new StringSerializer(), new ByteArraySerializer());
  }

  /** A consumer of committed records that commits nothing by itself. */
  public Consumer<String, byte[]> newConsumer(Map<String, ?> more) {
    Map<String, Object> all = properties.consumer();
    all.putAll(more);
    return new KafkaConsumer<>(all, new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** Every topic on the cluster that this client may know of. */
  public Set<String> topicNames() {
    return await(admin.listTopics().names(), "Could not list topics");
  }

  public List<TopicPartition> partitions(Collection<? extends Topic<?>> of) {
    return partitionsOf(of.stream().map(Topic::name).toList());
  }

  List<TopicPartition> partitionsOf(Collection<String> names) {
    Map<String, TopicDescription> found =
        await(
            admin.describeTopics(names).allTopicNames(),
            "Could not find %s at %s, where serve or publish would create it"
                .formatted(String.join(", ", names), properties.servers()));
    List<TopicPartition> partitions = new ArrayList<>();
    for (TopicDescription topic : found.values()) {
      topic
          .partitions()
          .forEach(p -> partitions.add(new TopicPartition(topic.name(), p.partition())));
    }
    return partitions;
  }

  /** The offset after the last record of each partition, whether its transaction is open or not. */
  public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
    return offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
  }

  /** As {@link #ends}, but where a transaction is open, its first offset. */
  public Map<TopicPartition, Long> stableEnds(Collection<TopicPartition> partitions) {
    return offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
  }

  /** The first offset of each partition that Kafka has not deleted. */
  public Map<TopicPartition, Long> starts(Collection<TopicPartition> partitions) {
    return offsets(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
  }

  private Map<TopicPartition, Long> offsets(
      Collection<TopicPartition> of, OffsetSpec which, IsolationLevel isolation) {
    Map<TopicPartition, OffsetSpec> request =
        of.stream().collect(Collectors.toMap(p -> p, p -> which));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    await(
            admin.listOffsets(request, new ListOffsetsOptions(isolation)).all(),
            "Could not read the topics' offsets")
        .forEach((partition, found) -> offsets.put(partition, found.offset()));
    return offsets;
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
