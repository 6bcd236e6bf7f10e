package io.catchflow.routes.folds;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.Flush;
import io.catchflow.schemas.internal.StockSeries;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;

/** The real topology behind the real cleaner, on a clock that the test moves. */
final class FoldDriver implements AutoCloseable {
  static final Topics TOPICS = new Topics("");

  private final TopologyTestDriver driver =
      new TopologyTestDriver(
          FoldTopology.of(
              TOPICS,
              new BurstTiming(Duration.ofSeconds(2), Duration.ofSeconds(30)),
              new PipelineMetrics(new SimpleMeterRegistry())));
  private long offset;

  /** Sends JSON, written with single quotes, to the input of the named kind. */
  void send(String kindName, String json) {
    InputKind<?> kind =
        InputKinds.all().stream().filter(k -> k.name().equals(kindName)).findAny().orElseThrow();
    Cleaner.Origin origin =
        new Cleaner.Origin("test", offset++, Instant.parse("2025-01-01T00:00:00Z"));
    Cleaner.Accepted accepted =
        (Cleaner.Accepted)
            new Cleaner().clean(kind, json.replace('\'', '"').getBytes(UTF_8), origin);
    write(TOPICS.facts(), accepted.stock(), accepted.fact());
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
    return read(TOPICS.stockSeries());
  }

  @Override
  public void close() {
    driver.close();
  }
}
