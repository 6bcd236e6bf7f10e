package io.catchflow.app.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.catchflow.app.Invocation;
import io.catchflow.app.SimulatedLandings;
import io.catchflow.app.TestBroker;
import io.catchflow.app.TestBroker.Kafka;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.progress.Progress;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.pipeline.Pipeline;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.registry.RegistryAccess;
import io.catchflow.routes.registry.SchemaRegistry;
import io.catchflow.routes.results.Results;
import io.catchflow.routes.topics.ClientProperties;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.Fact;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The real routes on a real broker, with input in every framing. */
@ExtendWith(TestBroker.class)
@Timeout(300)
class FramingIT {
  private static final Wire<Landing> LANDING = Wire.of(Landing.class);
  private static final String OWN_SCHEMA =
      """
      {"type": "record", "name": "dk.Report", "fields": [
        {"name": "vessel", "type": "string"}, {"name": "year", "type": "long"},
        {"name": "tonnes", "type": "int"}, {"name": "stock", "type": "string"}]}
      """;

  @TempDir Path folder;

  private Pipeline start(Cluster cluster) {
    PipelineOptions options =
        new PipelineOptions(
            new Settings().recipe(), new TopicLayout(1, 1), BurstTiming.UNTIL_FLUSHED, 1);
    Instance instance = new Instance(null, folder.resolve("streams"), false);
    return new Pipeline(cluster, instance, options, new PipelineMetrics(new SimpleMeterRegistry()));
  }

  private static void send(Kafka kafka, Cluster cluster, List<byte[]> landings) {
    try (Producer<String, byte[]> producer = cluster.newProducer()) {
      for (byte[] value : landings) {
        Cluster.await(producer.send(new ProducerRecord<>(kafka.prefix() + "landings", value)), "");
      }
    }
  }

  private static List<byte[]> values(Cluster cluster, Topic<?> topic) {
    List<byte[]> values = new ArrayList<>();
    try (TopicReader reader = new TopicReader(cluster, List.of(topic))) {
      reader.readToEnd(record -> values.add(record.value()));
    }
    return values;
  }

  private static byte[] json(String stock, int year) {
    return "{\"stock\":\"%s\",\"year\":%s,\"tonnes\":%s}"
        .formatted(stock, year, SimulatedLandings.tonnes(year))
        .getBytes(UTF_8);
  }

  private static Landing landing(String stock, int year) {
    double tonnes = SimulatedLandings.tonnes(year);
    return Landing.newBuilder().setStock(stock).setYear(year).setTonnes(tonnes).build();
  }

  private static byte[] report(int id, String stock, int year) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(ByteBuffer.allocate(5).putInt(1, id).array());
    Encoder out = EncoderFactory.get().directBinaryEncoder(bytes, null);
    out.writeString("Havfruen");
    out.writeLong(year);
    out.writeInt(SimulatedLandings.tonnes(year));
    out.writeString(stock);
    return bytes.toByteArray();
  }

  @Test
  void aRegistryThatIsSwitchedOnLaterAndThenFailsChangesNoResult(Kafka kafka) throws IOException {
    Path file = SimulatedLandings.write(folder.resolve("in.csv"), "before");
    Invocation.on(kafka, "run", file, "--out", folder.resolve("0"), "--set", "topics.partitions=1");
    try (MockRegistry mock = new MockRegistry();
        SchemaRegistry registry =
            new SchemaRegistry(new RegistryAccess(mock.url(), Map.of()), true);
        Cluster cluster =
            Cluster.connect(
                new ClientProperties(kafka.servers(), Map.of()),
                new Topics(kafka.prefix(), registry));
        Pipeline pipeline = start(cluster)) {
      int ours = mock.add("a", Map.of("schema", LANDING.schema().toString()));
      int theirs = mock.add("b", Map.of("schema", OWN_SCHEMA));
      List<byte[]> mixed = new ArrayList<>(List.of(report(999, "unknown", 2001)));
      for (int year = SimulatedLandings.FIRST_YEAR; year < SimulatedLandings.LAST_YEAR; year += 4) {
        mixed.add(report(theirs, "after", year));
        mixed.add(json("after", year + 1));
        mixed.add(LANDING.encode(landing("after", year + 2)));
        mixed.add(LANDING.encode(landing("after", year + 3), ours));
      }

      mock.failWith = 503;
      int asked = mock.requests.get();
      send(kafka, cluster, mixed);
      await().atMost(Duration.ofMinutes(2)).until(() -> mock.requests.get() > asked + 2);
      assertThat(registry.trouble()).contains("waiting for the schema registry: HTTP 503");
      assertThat(values(cluster, cluster.topics().rejected())).isEmpty();
      mock.failWith = 0;
      pipeline.drain(Progress.SILENT);

      Results results = Results.read(cluster);
      List<StockStatus> stocks = results.stocks().all().toList();
      assertThat(stocks).extracting(StockStatus::getStock).containsExactly("after", "before");
      assertThat(stocks.get(0).getLandings()).hasSize(20).isEqualTo(stocks.get(1).getLandings());
      assertThat(stocks.get(0).getProvenance().getInputHash())
          .hasSize(64)
          .isEqualTo(stocks.get(1).getProvenance().getInputHash());
      assertThat(results.rejected())
          .singleElement()
          .matches(line -> line.reason().endsWith("the registry has no schema 999"));
      assertThat(values(cluster, cluster.topics().stockStatus()))
          .extracting(value -> value[0])
          .containsExactly((byte) 0xC3, (byte) 0);
      assertCommandsNeedTheRegistry(kafka, mock.url());
    }
  }

  private void assertCommandsNeedTheRegistry(Kafka kafka, String url) throws IOException {
    Path out = folder.resolve("1");
    Invocation without = Invocation.on(kafka, "export", "--out", out);
    assertThat(without.status()).isEqualTo(3);
    assertThat(without.err()).contains("needs --schema-registry");

    Invocation.on(kafka, "export", "--out", out, "--schema-registry", url);
    assertThat(Invocation.rows(out.resolve("stock-status.csv"))).hasSize(2);
    assertThat(
            Invocation.on(kafka, "tail", "status-changes", "--no-follow", "--schema-registry", url)
                .out())
        .contains("\"stock\":\"before\"", "\"stock\":\"after\"");
    assertThat(
            Invocation.on(kafka, "tail", "landings", "--no-follow", "--schema-registry", url).out())
        .contains("{\"stock\":\"after\",\"tonnes\":\"460\",\"year\":\"2001\"}");
  }

  @Test
  void aLaterReleasesOwnRecordStopsThePipelineAndIsNotPassedOver(Kafka kafka) throws IOException {
    Path file = SimulatedLandings.write(folder.resolve("in.csv"), "a");
    try (Cluster cluster = kafka.connect(Map.of())) {
      new TopicLayout(1, 1).createAbsent(cluster);
      Outgoing later = cluster.topics().facts().record("a", Fact.newBuilder().build());
      later.value()[2]++;
      Sender.sendAll(cluster, List.of(later));

      Invocation run = Invocation.on(kafka, "run", file, "--out", folder.resolve("out"));

      assertThat(run.status()).isEqualTo(3);
      assertThat(run.err()).contains("facts holds a record", "upgrade if a later Catchflow wrote");
      assertThat(values(cluster, cluster.topics().stockStatus())).isEmpty();
    }
  }

  @Test
  void aRecordThatFitsItsTopicOnlyWhenCompressedCanBeRestored(Kafka kafka) {
    byte[] large = new byte[3_000_000];
    Path backup = folder.resolve("backup.avro.gz");
    Kafka restored = kafka.withNewTopics();
    try (Cluster from =
            kafka.connect(Map.of("compression.type", "gzip", "max.request.size", "4000000"));
        Cluster to = restored.connect(Map.of())) {
      new TopicLayout(1, 1).createAbsent(from, from.topics().inputs());
      send(kafka, from, List.of(large));
      Invocation.on(kafka, "backup", "--out", backup);

      Invocation restore = Invocation.on(restored, "restore", backup, "--set=topics.partitions=1");

      assertThat(restore.status()).as(restore.err()).isZero();
      assertThat(values(to, to.topics().named("landings").orElseThrow()))
          .singleElement()
          .matches(value -> Arrays.equals(value, large));
    }
  }

  @Test
  void aRejectionThatIsTooLargeForItsTopicIsCutAndBlocksNothing(Kafka kafka) {
    byte[] large = new byte[900_000];
    Arrays.fill(large, (byte) 'x');
    try (Cluster cluster = kafka.connect(Map.of())) {
      Topic<Rejection> rejected = cluster.topics().rejected();
      NewTopic small =
          new NewTopic(rejected.name(), 1, (short) 1)
              .configs(Map.of("max.message.bytes", "20000", "retention.ms", "-1"));
      Cluster.await(cluster.admin().createTopics(List.of(small)).all(), "");
      try (Pipeline pipeline = start(cluster)) {
        send(kafka, cluster, List.of(large, Arrays.copyOf(large, 15_000), large, json("a", 2001)));
        pipeline.drain(Progress.SILENT);
      }

      List<Rejection> all = values(cluster, rejected).stream().map(rejected::read).toList();
      assertThat(all).extracting(Rejection::getTruncated).containsExactly(true, false, true);
      assertThat(all.get(0).getOriginal().remaining()).isBetween(19_000, 20_000);
      assertThat(Results.read(cluster).stocks().get("a")).isPresent();
    }
  }
}
