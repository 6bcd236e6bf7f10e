package io.catchflow.app.cli;

import io.catchflow.app.broker.DataFolder;
import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.console.ProgressDisplay;
import io.catchflow.app.console.ShortRun;
import io.catchflow.app.editions.ExportContent;
import io.catchflow.app.editions.Reproduction;
import io.catchflow.app.input.CommandInput;
import io.catchflow.app.input.FileOptions;
import io.catchflow.app.input.GridFlags;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.RecipeFlags;
import io.catchflow.app.settings.Setting;
import io.catchflow.app.settings.SettingFlags;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.editions.DecidingSettings;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.pipeline.Pipeline;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.results.Results;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.schemas.RejectionCause;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code catchflow run}. */
@Command(
    name = "run",
    description = "Passes files through the pipeline until it has drained, exports and exits.",
    footer = {
      "  catchflow run examples --out out",
      "  catchflow run downloads --out 2026 --name 'Status 2026' --since 2025",
      "  catchflow run landings.csv stocks.csv --out out --methods cmsy --seed 7"
    })
final class RunCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "CSV, NetCDF or GeoJSON files, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private OutFlag out;
  @Mixin private RecipeFlags recipe;
  @Mixin private FileOptions fileOptions;
  @Mixin private GridFlags gridFlags;
  @Mixin private SettingFlags flags;

  private final Console console;

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Instant start = Instant.now();
    ShortRun.expect(paths);
    Settings settings = recipe.addTo(flags).resolve(console, Setting.Scope.PIPELINE);
    if (flags.has(Keys.KAFKA_PORT)) {
      throw new UsageException("--set: run's own broker takes a free port, not kafka.port");
    }
    if (settings.get(Keys.KAFKA_SERVERS).isEmpty()) {
      // No other instance will share this broker, and each partition adds to its start.
      settings.prefer(Keys.PARTITIONS, "1");
    }
    try (Deployment deployment = new Deployment(settings);
        ProgressDisplay progress = new ProgressDisplay(console)) {
      PipelineOptions options = deployment.pipelineOptions(BurstTiming.UNTIL_FLUSHED);
      CommandInput input = gridFlags.read(paths, fileOptions, console, FileOptions.SOME_PROBLEMS);
      DecidingSettings deciding =
          new DecidingSettings(options.recipe(), options.ecosystems(), options.census());
      for (Path path : paths) {
        Reproduction.otherSettings(path, deciding).ifPresent(console::say);
      }
      OutFlag.Output output = out.open(paths, console);
      console.say(deployment.isEmbedded() ? "Starting Kafka" : "Connecting to Kafka");
      DataFolder folder = deployment.own(DataFolder.temporary());
      Cluster cluster = deployment.connectOrStart(folder, 0);
      PipelineMetrics metrics = new PipelineMetrics(new SimpleMeterRegistry());
      Pipeline pipeline = deployment.startPipeline(cluster, folder, options, metrics);
      CommandInput.Published published = input.publish(cluster, progress, console);
      pipeline.drain(progress);
      pipeline.beginToStop();

      ExportContent content = ExportContent.read(cluster, options.model());
      // Only on a broker of its own can nothing have arrived since the drain.
      output.write(content, deployment.isEmbedded());
      Results results = content.results();
      // On a cluster with a past, only what was rejected during this run is this run's failure.
      // A record that another outranks is listed, but was not bad input.
      boolean rejected =
          results.rejected().stream()
              .anyMatch(
                  r -> r.rejectedAt().isAfter(start) && r.cause() != RejectionCause.SUPERSEDED);
      return rejected ? ExitStatus.REJECTED_INPUT : published.exitStatus();
    }
  }
}
