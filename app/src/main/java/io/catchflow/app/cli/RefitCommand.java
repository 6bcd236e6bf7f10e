package io.catchflow.app.cli;

import io.catchflow.app.broker.DataFolder;
import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.console.ProgressDisplay;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.RecipeFlags;
import io.catchflow.app.settings.Setting;
import io.catchflow.app.settings.SettingFlags;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.pipeline.Instances;
import io.catchflow.routes.pipeline.Pipeline;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.pipeline.Refit;
import io.catchflow.routes.results.Results;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.schemas.NoEstimateReason;
import io.catchflow.schemas.StockStatus;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow refit}. */
@Command(
    name = "refit",
    description = "Fits stocks again by the settings given, and waits until it is done.",
    footer = {
      "  catchflow refit --methods cmsy --seed 7",
      "  catchflow refit --stock cod-north --kafka broker:9092",
      "  catchflow refit --data catchflow-data",
      "",
      "The settings stay in force until an instance starts, so give the instances the same."
    })
final class RefitCommand implements Callable<Integer> {
  @Option(
      names = "--stock",
      paramLabel = "ID",
      description = "Repeatable. Default: all. Changed settings refit all in any case.")
  private List<String> stocks = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder of a 'catchflow serve' that is stopped.")
  private @Nullable Path data;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The broker of one that is running on this machine. Default: 9092.")
  private @Nullable String port;

  @Mixin private RecipeFlags recipe;
  @Mixin private SettingFlags flags;

  private final Console console;

  RefitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings =
        recipe
            .addTo(flags)
            .with(Keys.KAFKA_PORT, port, "--kafka-port")
            .resolve(console, Setting.Scope.PIPELINE);
    try (Deployment deployment = new Deployment(settings);
        ProgressDisplay progress = new ProgressDisplay(console)) {
      PipelineOptions options = deployment.pipelineOptions(BurstTiming.UNTIL_FLUSHED);
      DataFolder folder = deployment.own(openFolder(deployment));
      Cluster cluster = data == null ? deployment.connect() : deployment.connectOrStart(folder, 0);
      Instances others = new Instances(cluster);
      Pipeline own = null;
      if (data != null) {
        // First, since a crash may have left a transaction open that would hold the reading back.
        own = start(deployment, cluster, folder, options);
      }
      Map<String, StockStatus> before = headlines(cluster);
      requireKnown(before.keySet());
      if (own == null && !deployment.isEmbedded() && !others.anyRunning()) {
        own = start(deployment, cluster, folder, options);
      }
      Refit.request(cluster, options, stocks);
      if (own == null) {
        others.drain(progress);
      } else {
        own.drain(progress);
      }
      return report(before, headlines(cluster).values());
    }
  }

  private DataFolder openFolder(Deployment deployment) throws IOException {
    if (data == null) {
      return DataFolder.temporary();
    }
    if (!deployment.isEmbedded() || flags.has(Keys.KAFKA_PORT)) {
      throw new UsageException("--data starts its own broker, so takes no --kafka or --kafka-port");
    }
    if (!DataFolder.holdsTopics(data)) {
      throw new UsageException("--data: " + data + " holds no embedded broker's topics");
    }
    return DataFolder.open(data);
  }

  private static Pipeline start(
      Deployment deployment, Cluster cluster, DataFolder folder, PipelineOptions options) {
    PipelineMetrics metrics = new PipelineMetrics(new SimpleMeterRegistry());
    return deployment.startPipeline(cluster, folder, options, metrics);
  }

  private void requireKnown(Set<String> known) {
    for (String stock : stocks) {
      if (!known.contains(stock)) {
        throw new UsageException("--stock: there is no stock " + BadInput.quote(stock));
      }
    }
  }

  private static Map<String, StockStatus> headlines(Cluster cluster) {
    return Results.read(cluster).stocks().headlines().stream()
        .collect(Collectors.toMap(StockStatus::getStock, status -> status));
  }

  private int report(Map<String, StockStatus> before, Collection<StockStatus> after) {
    int refitted = 0;
    int reclassed = 0;
    List<StockStatus> failed = new ArrayList<>();
    for (StockStatus now : after) {
      StockStatus was = before.get(now.getStock());
      if (was == null || was.getRevision() < now.getRevision()) {
        refitted++;
        reclassed += was != null && was.getStatus() != now.getStatus() ? 1 : 0;
        if (now.getReason() == NoEstimateReason.FAILED) {
          failed.add(now);
        }
      }
    }
    console.out().printf("Refitted: %s. Changed class: %s.%n", refitted, reclassed);
    if (!failed.isEmpty()) {
      console.say(
          "Fits failed: %s, such as that of %s. %s"
              .formatted(
                  failed.size(),
                  BadInput.quote(failed.get(0).getStock()),
                  failed.get(0).getDetail()));
    }
    return ExitStatus.SUCCESS;
  }
}
