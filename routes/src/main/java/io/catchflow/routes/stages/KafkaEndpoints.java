package io.catchflow.routes.stages;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Sequence;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.kafka.KafkaClientFactory;
import org.apache.camel.component.kafka.KafkaComponent;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.component.kafka.KafkaEndpoint;
import org.apache.camel.spi.HeaderFilterStrategy;
import org.apache.camel.support.DefaultMessage;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Camel's Kafka endpoints, set up so that they lose nothing. Its defaults skip a failed batch. */
final class KafkaEndpoints {
  /** How long a batch that is not full waits for more. */
  private static final int LINGER_MILLIS = 20;

  private static final String WRITTEN = "catchflow.written";

  private final CamelContext camel;
  private final Cluster cluster;
  private final Instance instance;
  private final PipelineMetrics metrics;
  private final KafkaComponent component = new KafkaComponent();

  KafkaEndpoints(CamelContext camel, Cluster cluster, Instance instance, PipelineMetrics metrics) {
    this.camel = camel;
    this.cluster = cluster;
    this.instance = instance;
    this.metrics = metrics;
    component.setKafkaClientFactory(new Clients());
    component.getConfiguration().setBrokers(cluster.properties().servers());
    component.getConfiguration().setHeaderFilterStrategy(new NoHeaders());
    camel.addComponent("kafka", component);
  }

  Topics topics() {
    return cluster.topics();
  }

  /** A consumer that gives {@link Batch}es of bytes, and reads one again if it fails. */
  Endpoint batches(List<? extends Topic<?>> from, String group, int maxRecords) {
    KafkaEndpoint endpoint =
        endpoint(from.stream().map(Topic::name).collect(Collectors.joining(",")));
    KafkaConfiguration config = endpoint.getConfiguration();
    config.setGroupId(group);
    config.setBatching(true);
    config.setMaxPollRecords(maxRecords);
    config.setPollTimeoutMs((long) LINGER_MILLIS);
    config.setBatchingIntervalMs(LINGER_MILLIS);
    config.setAutoCommitEnable(false);
    config.setAllowManualCommit(true);
    config.setBreakOnFirstError(true);
    return endpoint;
  }

  /** A producer that returns once every record that was {@link #address}ed is acknowledged. */
  Endpoint output() {
    KafkaEndpoint endpoint = endpoint("addressed");
    endpoint.getConfiguration().setSynchronous(true);
    endpoint.getConfiguration().setValueSerializer(ByteArraySerializer.class.getName());
    return endpoint;
  }

  private KafkaEndpoint endpoint(String topics) {
    return camel.getEndpoint("kafka:" + topics, KafkaEndpoint.class);
  }

  /** The records in a body of {@link Outgoing} records, or of lists of them. */
  static List<Outgoing> outgoing(Exchange exchange) {
    List<?> body = Objects.requireNonNull(exchange.getMessage().getBody(List.class));
    return body.stream()
        .flatMap(item -> item instanceof List<?> some ? some.stream() : Stream.of(item))
        .map(Outgoing.class::cast)
        .toList();
  }

  /** Turns {@link #outgoing} records into the messages that Camel's producer takes. */
  void address(Exchange exchange) {
    List<Outgoing> records = outgoing(exchange);
    Map<String, Long> counts =
        records.stream().collect(Collectors.groupingBy(Outgoing::topic, Collectors.counting()));
    exchange.setProperty(WRITTEN, counts);
    exchange.getMessage().getHeaders().clear();
    exchange.getMessage().setBody(records.stream().map(r -> message(r, exchange)).toList());
  }

  private static Message message(Outgoing record, Exchange exchange) {
    Message message = new DefaultMessage(exchange);
    message.setHeader(KafkaConstants.OVERRIDE_TOPIC, record.topic());
    message.setHeader(KafkaConstants.PARTITION_KEY, record.partition());
    message.setHeader(KafkaConstants.KEY, record.key());
    message.setBody(record.value());
    return message;
  }

  void countWritten(Exchange exchange) {
    Map<?, ?> counts = Objects.requireNonNull(exchange.getProperty(WRITTEN, Map.class));
    counts.forEach((topic, count) -> metrics.recordsOut((String) topic).increment((Long) count));
  }

  /** Clients come from the cluster, so that the user's properties reach them as they reach all. */
  private final class Clients implements KafkaClientFactory {
    @Override
    public Producer<String, byte[]> getProducer(Properties camels) {
      return cluster.newProducer();
    }

    @Override
    public Consumer<String, byte[]> getConsumer(Properties camels) {
      Map<String, Object> more = new HashMap<>(instance.membership());
      more.put("group.id", camels.get("group.id"));
      more.put("max.poll.records", camels.get("max.poll.records"));
      // A rebalance then leaves most partitions where they are, with the work done on them.
      more.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
      return cluster.newConsumer(more);
    }

    @Override
    public String getBrokers(KafkaConfiguration configuration) {
      return configuration.getBrokers();
    }
  }

  /** A producer's record headers must not pass for Camel's own, which steer commits and topics. */
  private static final class NoHeaders implements HeaderFilterStrategy {
    @Override
    public boolean applyFilterToCamelHeaders(
        String name, @Nullable Object value, Exchange exchange) {
      return true;
    }

    @Override
    public boolean applyFilterToExternalHeaders(
        String name, @Nullable Object value, Exchange exchange) {
      return !name.equals(Sequence.HEADER);
    }
  }
}
