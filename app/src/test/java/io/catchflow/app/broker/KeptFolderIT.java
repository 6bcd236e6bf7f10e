package io.catchflow.app.broker;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.processors.assessment.Recipes;
import io.catchflow.processors.progress.Progress;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.pipeline.Pipeline;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.results.InputInForce;
import io.catchflow.routes.results.LatestResults;
import io.catchflow.routes.results.LiveResults;
import io.catchflow.routes.topics.ClientProperties;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.StockStatus;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One data folder over several starts. */
@Timeout(300)
class KeptFolderIT {
  @TempDir Path data;

  private final class Running implements AutoCloseable {
    final DataFolder folder = DataFolder.open(data);
    final EmbeddedBroker broker = new EmbeddedBroker(folder, 0);
    final Cluster cluster =
        Cluster.connect(new ClientProperties(broker.address(), Map.of()), new Topics(""));
    final Instance instance = new Instance(folder.id(), folder.streams(), true);
    final LatestResults latest = new LatestResults(cluster, instance);
    final Pipeline pipeline =
        new Pipeline(
            cluster,
            instance,
            new PipelineOptions(
                Recipes.of(MethodCatalogue.defaults(), 1, ClassLimits.FAO, Map.of()),
                new TopicLayout(1, 1),
                BurstTiming.UNTIL_FLUSHED,
                1),
            new PipelineMetrics(new SimpleMeterRegistry()));
    final LiveResults live = new LiveResults(cluster, new SimpleMeterRegistry(), latest);

    Running() throws IOException {}

    void send(String topic, String json) {
      Sender.sendAll(
          cluster,
          List.of(
              new Outgoing(
                  topic, null, null, json.replace('\'', '"').getBytes(StandardCharsets.UTF_8))));
    }

    /** Lands a tonne, and gives the stock's revision and its years. */
    String land(int year) {
      send("landings", "{'stock':'cod','area':'27','year':%s,'tonnes':1}".formatted(year));
      pipeline.drain(Progress.SILENT);
      return cod();
    }

    String cod() {
      live.catchUp();
      StockStatus cod = live.results().stocks().get("cod").orElseThrow();
      return cod.getRevision()
          + " "
          + cod.getLandings().stream().map(AnnualCatch::getYear).toList();
    }

    /** Leaves the topics only their last offset, which is a transaction's marker or a flush. */
    void deleteRecords(String... topics) {
      Stream.of(topics).forEach(topic -> set(topic, "cleanup.policy", "delete"));
      pipeline.drain(Progress.SILENT);
      Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
      TopicLayout.awaitEnds(cluster, List.of(topics))
          .forEach((at, end) -> all.put(at, RecordsToDelete.beforeOffset(end - 1)));
      Cluster.await(cluster.admin().deleteRecords(all).all(), "");
    }

    void set(String topic, String key, String value) {
      AlterConfigOp change =
          new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET);
      Cluster.await(
          cluster
              .admin()
              .incrementalAlterConfigs(
                  Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(change)))
              .all(),
          "");
    }

    long start(Topic<?> topic) {
      return cluster.starts(cluster.partitions(List.of(topic))).values().iterator().next();
    }

    @Override
    public void close() throws IOException {
      try (folder;
          broker;
          cluster;
          pipeline) {
        live.close();
      }
    }
  }

  @Test
  void aStartNeedsNoHistoryAfterACleanStopAndNoSavedStateOutlivesItsTopics() throws IOException {
    try (Running first = new Running()) {
      assertThat(first.land(2000)).isEqualTo("1 [2000]");
      first.deleteRecords("stock-status", "fold-facts-changelog", "fold-series-marks-changelog");
    }
    try (Running second = new Running()) {
      assertThat(second.cod()).isEqualTo("1 [2000]");
      assertThat(second.land(2001)).isEqualTo("2 [2000, 2001]");
    }
    Utils.delete(data.resolve("kafka").toFile());
    try (Running anew = new Running()) {
      assertThat(anew.land(2002)).isEqualTo("1 [2002]");
    }
  }

  @Test
  void whatFoldsTellEachOtherGoesAfterTheLagAndAnExportLosesNothing() throws IOException {
    try (Running it = new Running();
        Housekeeping keeper = new Housekeeping(it.cluster)) {
      Topics topics = it.cluster.topics();
      it.send("primary-production", "{'area':'27','year':2000,'carbon_g_m2':200}");
      it.land(2000);
      InputInForce before = InputInForce.read(it.cluster);
      keeper.deleteWhatIsFolded();
      assertThat(it.start(topics.areaFacts())).isZero();

      it.set(topics.stockStatus().name(), "min.compaction.lag.ms", "0");
      // As in a folder of the first release, only the area's fold then has the production.
      it.deleteRecords(topics.facts().name());
      keeper.deleteWhatIsFolded();

      assertThat(it.start(topics.areaFacts())).isPositive();
      InputInForce after = InputInForce.read(it.cluster);
      assertThat(after.facts().shared()).hasSize(1).isEqualTo(before.facts().shared());
      assertThat(after.settings().ecosystems()).isEqualTo(before.settings().ecosystems());
    }
  }
}
