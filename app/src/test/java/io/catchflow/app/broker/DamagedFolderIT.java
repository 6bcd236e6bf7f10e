package io.catchflow.app.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catchflow.app.Invocation;
import io.catchflow.routes.topics.ClientProperties;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.CutLogs;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Topics;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Copies of one stopped broker's folder, each damaged in its own way. */
@Timeout(300)
class DamagedFolderIT {
  private static final Topics TOPICS = new Topics("catchflow.");
  private static final TopicPartition PLAIN = new TopicPartition("catchflow.landings", 0);
  private static final TopicPartition IN_TRANSACTIONS = new TopicPartition("catchflow.landings", 1);
  private static final String GROUP = "catchflow.clean";
  private static final String SEGMENT = "/00000000000000000000.log";

  @TempDir static Path sound;
  @TempDir Path data;

  @BeforeAll
  static void runABroker() throws Exception {
    try (DataFolder folder = DataFolder.open(sound);
        EmbeddedBroker broker = new EmbeddedBroker(folder, 0);
        Cluster cluster = connect(broker);
        Producer<String, byte[]> plain = cluster.newProducer();
        Producer<String, byte[]> careful = cluster.newProducer(Map.of("transactional.id", "t"))) {
      cluster.admin().createTopics(List.of(new NewTopic(PLAIN.topic(), 2, (short) 1))).all().get();
      for (String value : List.of("first", "second", "third")) {
        send(plain, PLAIN, value);
      }
      Map<TopicPartition, OffsetAndMetadata> read = Map.of(PLAIN, new OffsetAndMetadata(3));
      cluster.admin().alterConsumerGroupOffsets(GROUP, read).all().get();
      careful.initTransactions();
      careful.beginTransaction();
      send(careful, IN_TRANSACTIONS, "aborted");
      careful.abortTransaction();
      careful.beginTransaction();
      send(careful, IN_TRANSACTIONS, "committed");
      careful.commitTransaction();
      // This waits for the commit's marker.
      cluster.admin().fenceProducers(List.of("t")).all().get();
    }
  }

  @BeforeEach
  void copyTheFolder() throws IOException {
    try (Stream<Path> files = Files.walk(sound)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, data.resolve(sound.relativize(file)));
      }
    }
  }

  private static Cluster connect(EmbeddedBroker broker) {
    return Cluster.connect(new ClientProperties(broker.address(), Map.of()), TOPICS);
  }

  private static void send(Producer<String, byte[]> producer, TopicPartition to, String value)
      throws Exception {
    producer
        .send(new ProducerRecord<>(to.topic(), to.partition(), "k", value.getBytes(UTF_8)))
        .get();
  }

  private void cut(Object partition, long bytes) throws IOException {
    Path log = data.resolve("kafka/" + partition + SEGMENT);
    try (FileChannel file = FileChannel.open(log, StandardOpenOption.WRITE)) {
      file.truncate(Math.max(0, file.size() - bytes));
    }
    Files.deleteIfExists(data.resolve("kafka/.kafka_cleanshutdown"));
  }

  private List<String> salvaged() throws IOException {
    List<String> values = new ArrayList<>();
    new Salvage(data, TOPICS).read(record -> values.add(new String(record.value(), UTF_8)));
    return values;
  }

  private void assertServeRefuses() {
    Invocation serve = Invocation.of("serve", "--data", data, "--http-port=0", "--kafka-port=0");

    assertThat(serve.err()).contains("metadata lacks", "catchflow recover --data " + data);
    assertThat(serve.status()).isEqualTo(3);
  }

  @Test
  void emptiedMetadataIsRefusedAndTheInputRecovered(@TempDir Path out) throws IOException {
    cut("__cluster_metadata-0", Long.MAX_VALUE);
    Path backup = out.resolve("facts.avro.gz");

    assertServeRefuses();
    assertThat(salvaged()).containsExactly("first", "second", "third", "committed");
    assertThat(Invocation.of("recover", "--data", data, "--out", backup).status()).isZero();
    assertThat(Invocation.of("restore", backup, "--dry-run").out()).contains("Whole: 4 records");
  }

  @Test
  void partitionsThatKafkaHasSetAsideAreRefusedAndRecovered() throws IOException {
    Path partition = data.resolve("kafka/" + PLAIN);
    Files.move(partition, Path.of(partition + ".0123456789abcdef0123456789abcdef-stray"));

    assertServeRefuses();
    assertThat(salvaged()).containsExactly("first", "second", "third", "committed");
  }

  @Test
  void recoveryGoesOnPastDamageAndSaysSo(@TempDir Path out) throws IOException {
    Path log = data.resolve("kafka/" + PLAIN + SEGMENT);
    byte[] bytes = Files.readAllBytes(log);
    bytes[bytes.length / 2]++;
    Files.write(log, bytes);

    Invocation recover = Invocation.of("recover", "--data", data, "--out", out.resolve("a.gz"));

    assertThat(salvaged()).containsExactly("first", "third", "committed");
    assertThat(recover.err()).contains(log + ": 75 bytes are damaged");
    assertThat(recover.status()).isOne();
  }

  @Test
  void aCutLogIsFoundThoughNewRecordsHaveFilledIt() throws Exception {
    cut(PLAIN, 10);
    List<String> said = new ArrayList<>();

    try (DataFolder folder = DataFolder.open(data);
        EmbeddedBroker broker = new EmbeddedBroker(folder, 0);
        Cluster cluster = connect(broker);
        Producer<String, byte[]> producer = cluster.newProducer()) {
      send(producer, PLAIN, "in the lost offset");
      CutLogs.mend(
          cluster, new Instance("i", data, true), broker.recoveredEnds(cluster), said::add);

      var offsets = cluster.admin().listConsumerGroupOffsets(GROUP).partitionsToOffsetAndMetadata();
      assertThat(offsets.get().get(PLAIN).offset()).isZero();
    }
    assertThat(said.get(0)).contains("lost the last 1 offsets of " + PLAIN);
  }

  @Test
  void aTransactionWhoseMarkerWasCutIsRefused() throws Exception {
    cut(IN_TRANSACTIONS, 10);

    try (DataFolder folder = DataFolder.open(data);
        EmbeddedBroker broker = new EmbeddedBroker(folder, 0);
        Cluster cluster = connect(broker)) {
      assertThatThrownBy(() -> broker.recoveredEnds(cluster))
          .hasMessageContainingAll("end of a transaction in " + IN_TRANSACTIONS, "recover");
    }
  }

  @Test
  void theReserveClosesInputThenBarsAStartThenStopsTheBroker() throws IOException {
    long[] free = {100};
    try (DataFolder folder = DataFolder.open(data)) {
      DiskReserve reserve = new DiskReserve(folder, 100, () -> free[0]);
      assertThat(reserve.refusal()).isEmpty();

      free[0] = 50;
      reserve.requireRoomToStart();
      assertThat(reserve.refusal()).get().asString().contains("input is refused");

      free[0] = 25;
      assertThatThrownBy(reserve::requireRoomToStart).hasMessageContaining("Make room");
      assertThat(reserve.exhaustion()).isEmpty();

      free[0] = 24;
      assertThat(reserve.exhaustion()).isPresent();
    }
  }
}
