package io.catchflow.routes.delivery;

import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Sequence;
import io.catchflow.routes.topics.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.kafka.KafkaClientFactory;
import org.apache.camel.component.kafka.KafkaComponent;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaConsumer;
import org.apache.camel.component.kafka.KafkaEndpoint;
import org.apache.camel.component.kafka.TaskHealthState;
import org.apache.camel.spi.HeaderFilterStrategy;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.producer.Producer;
import org.jspecify.annotations.Nullable;

/** Batches from Camel's Kafka consumer, set up to lose nothing. Its defaults skip a failed one. */
public final class KafkaBatches implements TopicComponent.Source, AutoCloseable {

  /** How long a batch that is not full waits for more. */
  private static final int LINGER_MILLIS = 20;

  private final CamelContext camel;
  private final Cluster cluster;
  private final Instance instance;
  private final PipelineMetrics metrics;
  private final ExecutorService workers = Executors.newCachedThreadPool();
  private final AtLeastOnce atLeastOnce;
  private final List<Delivery> deliveries = new ArrayList<>();

  public KafkaBatches(
      CamelContext camel, Cluster cluster, Instance instance, PipelineMetrics metrics) {
    this.camel = camel;
    this.cluster = cluster;
    this.instance = instance;
    this.metrics = metrics;
    atLeastOnce = new AtLeastOnce(workers, metrics);
    KafkaComponent kafka = new KafkaComponent();
    kafka.setKafkaClientFactory(new Clients());
    kafka.getConfiguration().setBrokers(cluster.properties().servers());
    kafka.getConfiguration().setHeaderFilterStrategy(new NoHeaders());
    camel.addComponent("kafka", kafka);
  }

  @Override
  public org.apache.camel.Consumer consumer(
      String routeId, Stage.Wiring stage, int maxRecords, Processor route) throws Exception {
    KafkaEndpoint endpoint =
        camel.getEndpoint("kafka:" + TopicComponent.names(stage.reads()), KafkaEndpoint.class);
    KafkaConfiguration config = endpoint.getConfiguration();
    config.setGroupId(stage.group());
    config.setBatching(true);
    config.setMaxPollRecords(maxRecords);
    config.setPollTimeoutMs((long) LINGER_MILLIS);
    config.setBatchingIntervalMs(LINGER_MILLIS);
    config.setAutoCommitEnable(false);
    config.setAllowManualCommit(true);
    config.setBreakOnFirstError(true);
    Delivery delivery =
        stage.transacts()
            ? new InOrderDelivery(cluster, instance.transactionalId(stage.group()), metrics)
            : new RepeatableDelivery(cluster.newProducer(), metrics);
    deliveries.add(delivery);
    return endpoint.createConsumer(atLeastOnce.guard(routeId, route, delivery));
  }

  /** Whether every route's consumer is still at work. */
  public boolean areRunning() {
    return camel.isStarted()
        && camel.getRoutes().stream()
            .flatMap(route -> ((KafkaConsumer) route.getConsumer()).healthStates().stream())
            .noneMatch(TaskHealthState::isTerminated);
  }

  /** The error on which a route keeps failing, if one does. The route goes on trying. */
  public Optional<Throwable> stuckOn() {
    return atLeastOnce.stuckOn();
  }

  /** To be called once Camel has stopped. */
  @Override
  public void close() {
    workers.shutdownNow();
    deliveries.forEach(Delivery::close);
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
