package io.catchflow.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.catchflow.app.TestBroker.Kafka;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.progress.Progress;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.loads.Publisher;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.pipeline.Pipeline;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.results.Results;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Instance;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicLayout;
import io.catchflow.schemas.StockStatus;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The real routes on a real broker, when things go wrong. */
@ExtendWith(TestBroker.class)
@Timeout(240)
class DeliveryIT {
  private static final TopicLayout LAYOUT = new TopicLayout(2, 1);

  @TempDir Path folder;
  private final MeterRegistry meters = new SimpleMeterRegistry();

  private Pipeline start(Cluster cluster) {
    return new Pipeline(
        cluster,
        new Instance(null, folder.resolve("streams"), false),
        new PipelineOptions(new Settings().recipe(), LAYOUT, BurstTiming.UNTIL_FLUSHED, 1),
        new PipelineMetrics(meters));
  }

  private void publish(Cluster cluster, String... stocks) throws IOException {
    Path file = SimulatedLandings.write(folder.resolve("in.csv"), stocks);
    Publisher.publish(
        cluster, InputFiles.read(List.of(file), ReadOptions.DEFAULT), Progress.SILENT);
  }

  private double failures(String route) {
    return meters.get("catchflow.route.failures").tag("route", route).counter().count();
  }

  private static void configure(Cluster cluster, Topic<?> topic, String key, String value) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
    AlterConfigOp set = new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET);
    Cluster.await(
        cluster.admin().incrementalAlterConfigs(Map.of(resource, List.of(set))).all(), key);
  }

  /** No record is this small, but the broker's own transaction markers are. */
  private static void refuseWrites(Cluster cluster, Topic<?> topic, boolean refuse) {
    configure(cluster, topic, "max.message.bytes", refuse ? "80" : "1048588");
  }

  private static void assertWhole(Cluster cluster, String... stocks) {
    List<StockStatus> statuses = Results.read(cluster).stocks().all().toList();
    assertThat(statuses).extracting(StockStatus::getStock).containsExactly(stocks);
    assertThat(statuses).allSatisfy(status -> assertThat(status.getLandings()).hasSize(20));
  }

  @Test
  void landingsWhoseFactsCannotBeWrittenAreReadAgain(Kafka kafka) throws IOException {
    try (Cluster cluster = kafka.connect(Map.of());
        Pipeline pipeline = start(cluster)) {
      refuseWrites(cluster, cluster.topics().facts(), true);
      await()
          .atMost(Duration.ofMinutes(1))
          .pollInterval(Duration.ofSeconds(1))
          .until(
              () -> {
                publish(cluster, "a");
                return failures("clean-input") > 0;
              });
      publish(cluster, "b", "c", "d");
      double before = failures("clean-input");
      await().atMost(Duration.ofMinutes(1)).until(() -> failures("clean-input") > before + 1);

      refuseWrites(cluster, cluster.topics().facts(), false);
      await()
          .atMost(Duration.ofMinutes(1))
          .ignoreExceptions()
          .untilAsserted(() -> pipeline.drain(Progress.SILENT));

      assertWhole(cluster, "a", "b", "c", "d");
    }
  }

  @Test
  void aDrainGivesUpOnAStuckStageAndTheNextStartFinishesItsWork(Kafka kafka) throws IOException {
    try (Cluster cluster = kafka.connect(Map.of())) {
      LAYOUT.createAbsent(cluster);
      refuseWrites(cluster, cluster.topics().stockStatus(), true);
      publish(cluster, "a", "b", "c");
      try (Pipeline stuck = start(cluster)) {
        assertThatThrownBy(() -> stuck.drain(Progress.SILENT))
            .hasMessageContaining("keeps failing");
        assertThat(stuck.trouble()).isPresent();
      }

      refuseWrites(cluster, cluster.topics().stockStatus(), false);
      try (Pipeline next = start(cluster)) {
        next.drain(Progress.SILENT);
      }

      assertWhole(cluster, "a", "b", "c");
    }
  }

  @Test
  void aFitThatOutlastsThePollIntervalCausesNoRebalance(Kafka kafka) throws IOException {
    // The first fit registers its timer on its own thread, where it can be held up.
    meters
        .config()
        .onMeterAdded(
            meter -> {
              if (meter.getId().getName().equals("catchflow.fit.duration")
                  && "cmsy".equals(meter.getId().getTag("method"))) {
                new CompletableFuture<>().completeOnTimeout(null, 9, TimeUnit.SECONDS).join();
              }
            });
    try (Cluster cluster = kafka.connect(Map.of("max.poll.interval.ms", "5000"));
        Pipeline pipeline = start(cluster)) {
      publish(cluster, "slow");
      pipeline.drain(Progress.SILENT);

      assertThat(failures("assess-stock")).isZero();
      assertThat(meters.get("catchflow.fit.duration").tag("method", "cmsy").timer().count())
          .isOne();
      assertWhole(cluster, "slow");
    }
  }
}
