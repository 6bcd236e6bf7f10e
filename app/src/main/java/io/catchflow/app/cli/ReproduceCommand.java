package io.catchflow.app.cli;

import io.catchflow.app.broker.DataFolder;
import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.console.ProgressDisplay;
import io.catchflow.app.editions.EditionWriter;
import io.catchflow.app.editions.ExportContent;
import io.catchflow.app.editions.Reproduction;
import io.catchflow.app.input.CommandInput;
import io.catchflow.app.input.FileOptions;
import io.catchflow.app.input.GridFlags;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.editions.DecidingSettings;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.pipeline.Pipeline;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.results.Results;
import io.catchflow.routes.topics.Cluster;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catchflow reproduce}. */
@Command(
    name = "reproduce",
    description =
        "Works an export out again from its inputs/, under its own settings. Exits with 0 if every"
            + " table is the same, and otherwise lists what differs and why.",
    footer = {"  catchflow reproduce status-2025", "  catchflow reproduce status-2025 --out again"})
final class ReproduceCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "A folder that run or export wrote.")
  private Path folder = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keeps the export as it works out now, in this folder.")
  private @Nullable Path out;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "The model that it was made with, if it does not hold that.")
  private @Nullable Path model;

  private final Console console;

  ReproduceCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Reproduction export = new Reproduction(folder);
    // No settings file is read: the export decides the results, and no other cluster is touched.
    Settings settings = new Settings();
    settings.prefer(Keys.PARTITIONS, "1");
    settings.setLogLevels();
    try (Deployment deployment = new Deployment(settings);
        ProgressDisplay progress = new ProgressDisplay(console)) {
      PipelineOptions options =
          options(export, deployment.pipelineOptions(BurstTiming.UNTIL_FLUSHED));
      EditionWriter kept = out == null ? null : new EditionWriter(out, List.of(folder), null, null);
      CommandInput input = new GridFlags().read(List.of(folder), ReadOptions.DEFAULT);
      input.tables().rejections().stream()
          .limit(FileOptions.SOME_PROBLEMS)
          .forEach(line -> console.say(InputFiles.describe(line)));
      CommandInput.say(input.spatial().rejections(), console);
      console.say("Starting Kafka");
      DataFolder data = deployment.own(DataFolder.temporary());
      Cluster cluster = deployment.connectOrStart(data, 0);
      PipelineMetrics metrics = new PipelineMetrics(new SimpleMeterRegistry());
      Pipeline pipeline = deployment.startPipeline(cluster, data, options, metrics);
      input.publish(cluster, progress, console);
      pipeline.drain(progress);
      if (kept != null) {
        kept.write(ExportContent.read(cluster, options.model()), true, console::say);
      }
      DecidingSettings used =
          new DecidingSettings(options.recipe(), options.ecosystems(), options.census());
      return verdict(export, export.differences(Results.read(cluster), used));
    }
  }

  private PipelineOptions options(Reproduction export, PipelineOptions today) throws IOException {
    DecidingSettings own =
        export
            .edition()
            .settings()
            .withVersionsOf(
                new DecidingSettings(today.recipe(), today.ecosystems(), today.census()));
    return new PipelineOptions(
        own.stocks(),
        today.layout(),
        today.timing(),
        today.fitThreads(),
        export.model(model),
        own.ecosystems(),
        own.satellite());
  }

  private int verdict(Reproduction export, List<String> differences) {
    String name = export.edition().name();
    String subject = name == null ? folder.toString() : name + " (" + folder + ")";
    List<String> lines = new ArrayList<>(differences);
    lines.add(
        differences.isEmpty()
            ? "Reproduced %s: all %s tables are the same, and every file has its hash."
                .formatted(subject, Reproduction.tables().size())
            : "Not reproduced: " + subject + ".");
    lines.forEach(line -> console.out().println(BadInput.printable(line)));
    return differences.isEmpty() ? ExitStatus.SUCCESS : ExitStatus.DIFFERENT;
  }
}
