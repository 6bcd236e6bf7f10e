package io.catchflow.routes.folds;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.catchflow.routes.delivery.Batch;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.stages.CleanSteps;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.Flush;
import io.catchflow.schemas.internal.StockSeries;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TopologyTestDriver;

/** The real topology behind the real cleaner, on a clock that the test moves. */
final class FoldDriver implements AutoCloseable {
  static final Topics TOPICS = new Topics("");
  static final Instant SENT = Instant.parse("2025-01-01T00:00:00Z");

  private final TopologyTestDriver driver =
      new TopologyTestDriver(
          FoldTopology.of(
              TOPICS,
              new BurstTiming(Duration.ofSeconds(2), Duration.ofSeconds(30)),
              new PipelineMetrics(new SimpleMeterRegistry())));
  private final CleanSteps clean =
      new CleanSteps(
          TOPICS, topic -> 1, TOPICS::rejection, new PipelineMetrics(new SimpleMeterRegistry()));
  private final Map<String, Rejection> rejections = new LinkedHashMap<>();
  private final Set<String> settled = new HashSet<>();
  private long offset;

  /** Sends JSON, written with single quotes, to the input of the named kind. */
  void send(String kindName, String json) {
    send(kindName, json, 0, SENT);
  }

  /** The same, to a partition of the input topic and with a Kafka timestamp. */
  void send(String kindName, String json, int partition, Instant at) {
    byte[] value = json.replace('\'', '"').getBytes(UTF_8);
    TopicPartition to = new TopicPartition(kindName, partition);
    Batch.Item item = new Batch.Item(to, offset, at.toEpochMilli(), null, value, ++offset);
    for (Outgoing record : clean.outcomes(new Batch(List.of(item)))) {
      if (record.topic().equals(TOPICS.rejected().name())) {
        rejections.put(record.key(), TOPICS.rejected().read(record.value()));
      } else {
        writeBytes(TOPICS.named(record.topic()).orElseThrow(), record.key(), record.value());
      }
    }
  }

  /** What cleaning and the fold have rejected, and the fold has not settled. */
  Collection<Rejection> openRejections() {
    keyed(TOPICS.rejected()).forEach(it -> rejections.put(it.key, it.value));
    keyed(TOPICS.rejectedSettled()).forEach(it -> settled.add(it.key));
    rejections.keySet().removeAll(settled);
    return rejections.values();
  }

  long entries(String store) {
    return driver.getKeyValueStore(store).approximateNumEntries();
  }

  private <T extends SpecificRecord> List<KeyValue<String, T>> keyed(Topic<T> topic) {
    return driver
        .createOutputTopic(topic.name(), new StringDeserializer(), topic.serde().deserializer())
        .readKeyValuesToList();
  }

  void recipe(long seed) {
    Recipe recipe = Recipe.newBuilder().setSeed(seed).build();
    write(TOPICS.facts(), null, Fact.newBuilder().setIdentity("recipe").setValue(recipe).build());
  }

  <T extends SpecificRecord> void write(Topic<T> topic, String key, T value) {
    writeBytes(topic, key, topic.wire().encode(value));
  }

  void writeBytes(Topic<?> topic, String key, byte[] value) {
    driver
        .createInputTopic(topic.name(), new StringSerializer(), new ByteArraySerializer())
        .pipeInput(key, value);
  }

  void pass(int seconds) {
    driver.advanceWallClockTime(Duration.ofSeconds(seconds));
  }

  /** What the topic has been given since it was last read. */
  <T extends SpecificRecord> List<T> read(Topic<T> topic) {
    return driver
        .createOutputTopic(topic.name(), new StringDeserializer(), topic.serde().deserializer())
        .readValuesToList();
  }

  List<StockSeries> flush() {
    write(TOPICS.facts(), null, Fact.newBuilder().setValue(new Flush()).build());
    return Stream.of(TOPICS.stockSeries(), TOPICS.productionJobs())
        .flatMap(topic -> read(topic).stream())
        .toList();
  }

  @Override
  public void close() {
    driver.close();
  }
}
