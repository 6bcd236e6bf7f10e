package io.catchflow.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.app.TestBroker.Kafka;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.progress.Progress;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.pipeline.Pipeline;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.results.RejectedLine;
import io.catchflow.routes.results.Results;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Stage;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicAudit;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.RejectionCause;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Backup, restore, replay and refit, as an operator runs them beside a pipeline. */
@ExtendWith(TestBroker.class)
@Timeout(300)
class RecoveryIT {
  private static final String ID = "<script>alert(1)</script>";
  private static final long LONG_AGO = 1_600_000_000_000L;

  @TempDir Path folder;

  private Pipeline start(Cluster cluster) {
    return start(cluster, null);
  }

  /** Starts in the place of an instance that knew only the topic of landings. */
  private Pipeline upgrade(Cluster cluster) {
    Topic<?> landings = cluster.topics().named("landings").orElseThrow();
    new TopicLayout(1, 1).createAbsent(cluster, List.of(landings));
    Map<String, String> member =
        Map.of(
            "group.id", Stage.CLEAN.on(cluster.topics()).group(),
            "group.instance.id", "upgraded",
            "partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
    try (var earlier = cluster.newConsumer(member)) {
      earlier.subscribe(List.of(landings.name()));
      while (earlier.assignment().isEmpty()) {
        earlier.poll(Duration.ofMillis(50));
      }
    }
    return start(cluster, "upgraded");
  }

  private Pipeline start(Cluster cluster, String id) {
    return new Pipeline(
        cluster,
        new Instance(id, folder.resolve("streams"), false),
        new PipelineOptions(
            new Settings().recipe(), new TopicLayout(1, 1), BurstTiming.UNTIL_FLUSHED, 1),
        new PipelineMetrics(new SimpleMeterRegistry()));
  }

  private static void land(Cluster cluster, int partition, Long timestamp, int year, String rest) {
    String json = "{'stock':'%s','year':%s,%s}".formatted(ID, year, rest).replace('\'', '"');
    String topic = cluster.topics().named("landings").orElseThrow().name();
    try (Sender sender = new Sender(cluster)) {
      sender.send(new ProducerRecord<>(topic, partition, timestamp, null, json.getBytes(UTF_8)));
      sender.confirm();
    }
  }

  private static Map<Integer, Double> tonnes(Pipeline pipeline, Cluster cluster) {
    pipeline.drain(Progress.SILENT);
    return Results.read(cluster).stocks().get(ID).orElseThrow().getLandings().stream()
        .collect(Collectors.toMap(AnnualCatch::getYear, AnnualCatch::getTonnes));
  }

  @Test
  void aRestoreOnFewerPartitionsMakesTheSameRevisionsStand(Kafka kafka) throws IOException {
    Path backup = folder.resolve("facts.avro.gz");
    try (Cluster old = kafka.connect(Map.of())) {
      new TopicLayout(2, 1).createAbsent(old, old.topics().inputs());
      land(old, 0, null, 2001, "'tonnes':1,'revisedAt':'2003-01-01T00:00:00Z'");
      land(old, 0, null, 2001, "'tonnes':9,'revisedAt':'2002-01-01T00:00:00Z'");
      land(old, 0, LONG_AGO + 1, 2002, "'status':'withdrawn'");
      land(old, 0, LONG_AGO, 2002, "'tonnes':9");
      // In one millisecond the higher offset stands, whichever is restored first.
      land(old, 0, LONG_AGO, 2003, "'tonnes':3");
      land(old, 1, LONG_AGO, 2003, "'tonnes':9");
      land(old, 1, LONG_AGO, 2004, "'tonnes':9");
      land(old, 1, LONG_AGO, 2005, "'tonnes':9");
      land(old, 1, LONG_AGO, 2006, "'tonnes':9");
      land(old, 1, LONG_AGO, 2006, "'tonnes':6");
      land(old, 0, LONG_AGO, 2007, "'tonnes':-1");
    }
    assertThat(Invocation.on(kafka, "backup", "--out", backup).out()).contains("11 records");

    Kafka fresh = kafka.withNewTopics();
    try (Cluster cluster = fresh.connect(Map.of());
        Pipeline pipeline = start(cluster)) {
      land(cluster, 0, null, 2004, "'tonnes':4");
      assertThat(Invocation.on(fresh, "restore", backup).status()).isZero();
      land(cluster, 0, null, 2005, "'tonnes':5,'revisedAt':'2021-01-01T00:00:00Z'");
      Map<Integer, Double> expected = Map.of(2001, 1.0, 2003, 3.0, 2004, 4.0, 2005, 5.0, 2006, 6.0);
      assertThat(tonnes(pipeline, cluster)).isEqualTo(expected);
      assertThat(Results.read(cluster).rejected())
          .extracting(RejectedLine::year, RejectedLine::cause)
          .containsExactlyInAnyOrder(
              tuple(2001, RejectionCause.SUPERSEDED), tuple(2007, RejectionCause.NEGATIVE_AMOUNT));

      Invocation.on(fresh, "restore", backup);
      assertThat(tonnes(pipeline, cluster)).isEqualTo(expected);
      assertThat(Results.read(cluster).stocks().headlines().get(0).getRevision()).isOne();
    }
    assertThatDamageIsRefused(backup, kafka.withNewTopics());
  }

  private void assertThatDamageIsRefused(Path backup, Kafka untouched) throws IOException {
    byte[] whole = Files.readAllBytes(backup);
    byte[] flipped = whole.clone();
    flipped[whole.length - 20] ^= 1;
    for (byte[] bytes : List.of(Arrays.copyOf(whole, whole.length - 1), flipped, new byte[0])) {
      Invocation restore =
          Invocation.on(untouched, "restore", Files.write(folder.resolve("bad.gz"), bytes));
      assertThat(restore.status()).isEqualTo(2);
      assertThat(restore.err()).contains("bad.gz: it is damaged");
    }
    try (Cluster cluster = untouched.connect(Map.of())) {
      assertThat(cluster.topicNames()).noneMatch(name -> name.startsWith(untouched.prefix()));
    }
  }

  @Test
  void aReplayMendsWhatWasRejectedAndUndoesNothingThatCameSince(Kafka kafka) throws IOException {
    Path file = folder.resolve("in.csv");
    String rows = "stock,year,tonnes\nID,2001,1\nID,2002,0.5\nID,2002,1.5\nID,2003,x\nID,2004,x\n";
    Files.writeString(file, rows.replace("ID", ID));
    try (Cluster cluster = kafka.connect(Map.of())) {
      new TopicLayout(1, 1).createAbsent(cluster);
      land(cluster, 0, LONG_AGO, 2005, "'tonnes':5");
      land(cluster, 0, LONG_AGO, 2006, "'tonnes':9");
      rejectAsAnEarlierVersionMight(cluster, 2);
      try (Pipeline pipeline = start(cluster)) {
        land(cluster, 0, null, 2007, "'tonnes':-1");
        Invocation.on(kafka, "publish", file);
        long later = System.currentTimeMillis() + 1;
        land(cluster, 0, later, 2004, "'status':'withdrawn'");
        land(cluster, 0, LONG_AGO + 1, 2006, "'status':'withdrawn'");
        assertThat(tonnes(pipeline, cluster)).isEqualTo(Map.of(2001, 1.0));

        assertThat(Invocation.on(kafka, "replay", "--dry-run").out()).contains("Replayed: 2.");
        assertThat(Results.read(cluster).rejected()).hasSize(6);
        Invocation records = Invocation.on(kafka, "replay");
        assertThat(records.out()).contains("Replayed: 2. Still rejected: 4.");
        assertThat(records.err()).contains("is negative", "in.csv: lines rejected: 3");
        assertThat(records.status()).isOne();
        assertThat(Invocation.on(kafka, "replay", file, "--sum-rows").out())
            .contains("Replayed: 2. Still rejected: 2.");
        Path mended = folder.resolve("mended.csv");
        Files.writeString(mended, Files.readString(file).replace(",x", ",3").replace("1,1", "1,7"));
        assertThat(Invocation.on(kafka, "replay", mended).status()).isEqualTo(2);
        assertThat(Invocation.on(kafka, "replay", mended, "--sum-rows", "--source", file).status())
            .isZero();

        assertThat(tonnes(pipeline, cluster))
            .isEqualTo(Map.of(2001, 7.0, 2002, 2.0, 2003, 3.0, 2005, 5.0));
        assertThat(Invocation.on(kafka, "replay", "--dismiss", "--cause", "negative_amount").out())
            .contains("Dismissed: 1.");
        assertThat(Results.read(cluster).rejected()).isEmpty();
        assertThat(Invocation.on(kafka, "replay").out()).contains("Replayed: 0. Still rejected: 0");
      }
    }
  }

  /** Rejects the first landings, and commits past them. */
  private static void rejectAsAnEarlierVersionMight(Cluster cluster, int count) {
    Topics topics = cluster.topics();
    String landings = topics.named("landings").orElseThrow().name();
    BadInput defect = new BadInput(RejectionCause.OTHER, "a defect");
    Sender.sendAll(
        cluster,
        IntStream.range(0, count)
            .mapToObj(
                at -> topics.rejection(defect.at(landings + "/0", at, new byte[0], new byte[0])))
            .toList());
    var past = Map.of(new TopicPartition(landings, 0), new OffsetAndMetadata(count));
    Cluster.await(
        cluster.admin().alterConsumerGroupOffsets(Stage.CLEAN.on(topics).group(), past).all(), "");
  }

  @Test
  void assessmentsAndListsAreReplayedAndThenRestoredUnderAnUpgradedInstance(Kafka kafka)
      throws IOException {
    String rows = "stock,year,source,class,tier\ncod,2020,Z,U,1\ncod,2020,A,O,1\nhake,2020,A,M,9\n";
    Path assessments = Files.writeString(folder.resolve("assessments.csv"), rows);
    Path lists = Files.writeString(folder.resolve("lists.csv"), "list,stock\nsdg,cod\nsdg,hake\n");
    Path backup = folder.resolve("facts.avro.gz");
    assertThat(Invocation.on(kafka, "publish", assessments, lists).status()).isOne();
    Files.writeString(assessments, rows.replace(",9", ",3"));
    assertThat(Invocation.on(kafka, "replay", assessments).out()).contains("Replayed: 1.");
    Invocation.on(kafka, "backup", "--out", backup);

    Kafka fresh = kafka.withNewTopics();
    try (Cluster cluster = fresh.connect(Map.of());
        Pipeline pipeline = upgrade(cluster)) {
      Invocation.on(fresh, "restore", backup);
      pipeline.drain(Progress.SILENT);

      assertThat(Results.read(cluster).indicators().all())
          .map(
              row ->
                  List.of(
                      row.getOverfished(),
                      row.getMaximallySustainablyFished(),
                      row.getUnderfished()))
          .containsExactly(List.of(1.0, 1.0, 0.0), List.of(1.0, 1.0, 0.0));
    }
  }

  @Test
  void aRefitIsDoneByTheInstancesThatRunOrElseByItself(Kafka kafka) throws IOException {
    try (Cluster cluster = kafka.connect(Map.of())) {
      try (Pipeline pipeline = start(cluster)) {
        Invocation.on(kafka, "publish", SimulatedLandings.write(folder.resolve("in.csv"), "a", ID));
        pipeline.drain(Progress.SILENT);

        assertThat(Invocation.on(kafka, "refit", "--methods=cmsy").out()).contains("Refitted: 2.");
        assertThat(Invocation.on(kafka, "refit", "--methods=cmsy", "--stock", ID).out())
            .contains("Refitted: 1. Changed class: 0.");
        assertThat(Invocation.on(kafka, "refit", "--stock", "b").err()).contains("no stock 'b'");
      }

      assertThat(Invocation.on(kafka, "refit", "--methods=cmsy").out()).contains("Refitted: 2.");
      assertThat(Results.read(cluster).stocks().headlines())
          .extracting(status -> status.getMethod() + " " + status.getRevision())
          .containsExactly("cmsy 4", "cmsy 3");
    }
  }

  @Test
  void aTopicThatWouldExpireIsReported(Kafka kafka) {
    try (Cluster cluster = kafka.connect(Map.of())) {
      String landings = kafka.prefix() + "landings";
      NewTopic byDefault = new NewTopic(landings, 1, (short) 1);
      Cluster.await(cluster.admin().createTopics(List.of(byDefault)).all(), "");
      TopicLayout layout = new TopicLayout(1, 3);
      layout.createAbsent(cluster);
      List<String> risks = new ArrayList<>();

      TopicAudit.report(cluster, layout, risks::add);

      assertThat(risks).singleElement().asString().contains(landings, "retention.ms=604800000");
    }
  }
}
