package io.catchflow.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.app.TestBroker.Kafka;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.progress.Progress;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.pipeline.Pipeline;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.results.InputInForce;
import io.catchflow.routes.results.RejectedLine;
import io.catchflow.routes.results.Results;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.StockStatus;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Files that come again, and what is renamed and removed, as a user does it beside a pipeline. */
@ExtendWith(TestBroker.class)
@Timeout(300)
class LoadsIT {

  @TempDir Path folder;

  private Kafka kafka;
  private Cluster cluster;
  private Pipeline pipeline;

  @Test
  void nothingIsUndoneAndAnythingCanBeTakenOut(Kafka broker) throws IOException {
    kafka = broker;
    try (Cluster connected = kafka.connect(Map.of());
        Pipeline running =
            new Pipeline(
                connected,
                new Instance(null, folder.resolve("streams"), false),
                new PipelineOptions(
                    new Settings().recipe(), new TopicLayout(1, 1), BurstTiming.UNTIL_FLUSHED, 1),
                new PipelineMetrics(new SimpleMeterRegistry()))) {
      cluster = connected;
      pipeline = running;
      filesThatComeAgainUnchangedUndoNoCorrection();
      aMendedFileSettlesItsLinesAndAnotherOfItsNameDoesNot();
      aFileReplacesItsEarlierSelfButNotWhatOthersRevised();
      aRenamedReporterAndStockCountOnce();
      aRemovedStockEndsInATombstoneAndStaysOut();
    }
  }

  private Path file(String name, String rows) throws IOException {
    return Files.writeString(
        folder.resolve(name), "stock,year,tonnes,reporter\n" + rows.replace(' ', '\n') + "\n");
  }

  private Invocation run(Object... args) {
    return Invocation.on(kafka, args);
  }

  private void land(String stock, int year, int tonnes, String reporter) {
    String json =
        "{\"stock\":\"%s\",\"year\":%s,\"tonnes\":%s,\"reporter\":\"%s\"}"
            .formatted(stock, year, tonnes, reporter);
    String topic = cluster.topics().input(InputKinds.LANDINGS).name();
    Sender.sendAll(cluster, List.of(new Outgoing(topic, null, null, json.getBytes(UTF_8))));
  }

  private Results results() {
    pipeline.drain(Progress.SILENT);
    return Results.read(cluster);
  }

  private static List<Double> tonnes(Results results, String stock) {
    return results.stocks().get(stock).orElseThrow().getLandings().stream()
        .map(AnnualCatch::getTonnes)
        .toList();
  }

  private void filesThatComeAgainUnchangedUndoNoCorrection() throws IOException {
    Path old = file("old.csv", "old,2001,1,UK");
    // As a release that kept no log of its loads sent it.
    Landing row =
        InputFiles.read(List.of(old), ReadOptions.DEFAULT).records(InputKinds.LANDINGS).get(0);
    Sender.sendAll(
        cluster, List.of(cluster.topics().input(InputKinds.LANDINGS).record("old", row)));
    land("old", 2001, 7, "UK");
    Path cod = file("cod.csv", "cod,2001,10,UK cod,2002,20,UK");
    run("publish", old, cod);
    land("cod", 2001, 11, "UK");

    assertThat(run("publish", old, cod).err()).contains("cod.csv: unchanged since it was loaded");
    run("publish", Files.copy(cod, folder.resolve("moved.csv")));
    Results results = results();
    assertThat(tonnes(results, "old")).containsExactly(7.0);
    assertThat(tonnes(results, "cod")).containsExactly(11.0, 20.0);
    assertThat(results.rejected()).isEmpty();

    run("publish", old, "--as-new");
    run("publish", file("cod.csv", "cod,2001,10,UK cod,2002,99,UK"));
    run("publish", file("cod.csv", "cod,2001,10,UK cod,2002,20,UK"));
    results = results();
    assertThat(tonnes(results, "old")).containsExactly(1.0);
    assertThat(tonnes(results, "cod")).containsExactly(10.0, 20.0);
  }

  private void aMendedFileSettlesItsLinesAndAnotherOfItsNameDoesNot() throws IOException {
    run("publish", file("in.csv", "ling,2001,1,UK ling,2oo2,2,UK"));
    run("publish", file("in.csv", "ling,2003,3,UK ling,2004,x,UK ling,2oo5,5,UK"));
    assertThat(results().rejected())
        .extracting(RejectedLine::stock, RejectedLine::year)
        .containsExactlyInAnyOrder(tuple("ling", null), tuple("ling", 2004), tuple("ling", null));

    land("ling", 2004, 4, "UK");
    run("publish", file("in.csv", "ling,2003,3,UK ling,2004,x,UK ling,2005,5,UK"));
    land("ling", 2004, 4, "UK");

    assertThat(results().rejected()).singleElement().matches(it -> it.reason().contains("2oo2"));
  }

  private void aFileReplacesItsEarlierSelfButNotWhatOthersRevised() throws IOException {
    run("publish", file("hake.csv", "hake,2001,1,UK hake,2002,2,UK hake,2003,3,UK hake,2004,4,UK"));
    land("hake", 2003, 30, "UK");

    Invocation replace =
        run("publish", file("hake.csv", "hake,2001,1,GB hake,2004,x,UK"), "--replace");

    assertThat(replace.err()).contains("no longer have them: 2 records");
    assertThat(tonnes(results(), "hake")).containsExactly(1.0, 30.0, 4.0);
  }

  private void aRenamedReporterAndStockCountOnce() {
    land("cod", 2002, 25, "United Kingdom");

    Invocation refused = run("rename", "--reporter=UK", "--to=United Kingdom");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("other figures for 1 of these", "--merge");
    assertThat(run("rename", "--reporter=UK", "--to=United Kingdom", "--merge").err())
        .contains("sent again under the new name: 1", "hake.csv:3: tonnes 'x'");
    run("rename", "--stock=cod", "--to=torsk");
    run("rename", "--stock=torsk", "--to=cod");
    run("rename", "--stock=old", "--to=pollock");
    land("cod", 2001, 12, "United Kingdom");

    Results results = results();
    assertThat(tonnes(results, "cod")).containsExactly(12.0, 25.0);
    assertThat(results.stocks().headlines())
        .extracting(StockStatus::getStock)
        .containsExactly("cod", "hake", "ling", "pollock");
  }

  private void aRemovedStockEndsInATombstoneAndStaysOut() {
    assertThat(run("remove", "--stock=hake", "--dry-run").out()).contains("dry run");
    assertThat(run("remove", "--reporter=GB").out()).contains("Withdrawn: 1 records. Stocks: 1.");
    assertThat(run("remove", "--stock=cod").status()).isZero();
    assertThat(run("remove", "--stock=cod").err()).contains("no record stands for the stock 'cod'");
    run("publish", folder.resolve("cod.csv"));

    Results results = results();
    assertThat(tonnes(results, "hake")).containsExactly(30.0, 4.0);
    assertThat(results.stocks().get("cod")).isEmpty();
    assertThat(results.histories().of("cod")).isEmpty();
    assertThat(InputInForce.read(cluster).facts().stocks())
        .containsExactly("hake", "ling", "pollock");
    Map<String, Boolean> endsInTombstone = new HashMap<>();
    try (TopicReader reader = new TopicReader(cluster, List.of(cluster.topics().stockStatus()))) {
      reader.readToEnd(record -> endsInTombstone.put(record.key(), record.value() == null));
    }
    assertThat(endsInTombstone).containsEntry("cod", true).containsEntry("hake", false);
  }
}
