package io.catchflow.app.cli;

import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.editions.ExportContent;
import io.catchflow.app.settings.ClientFlags;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.ModelFile;
import io.catchflow.app.settings.Setting;
import io.catchflow.app.settings.Settings;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.processors.refusal.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow export}. */
@Command(
    name = "export",
    description = "Writes the present results as report.html and CSV files, with their input.",
    footer = {
      "  catchflow export --out out",
      "  catchflow export --out today --since yesterday",
      "  catchflow export --out out --kafka broker:9092"
    })
final class ExportCommand implements Callable<Integer> {
  @Mixin private OutFlag out;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "The model of your own that the pipeline runs with, for the export to hold.")
  private @Nullable Path model;

  @Mixin private ClientFlags flags;

  private final Console console;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = flags.resolve(console, Setting.Scope.CLUSTER);
    StatusModel own = model == null ? StatusModel.shipped() : ModelFile.read(model);
    try (Deployment deployment = new Deployment(settings)) {
      OutFlag.Output output = out.open(List.of(), console);
      // The settings file may be the service's, and name a file that only its machine has.
      if (model == null && settings.get(Keys.MODEL).filter(Files::isReadable).isPresent()) {
        own = settings.model();
      }
      ExportContent content = ExportContent.read(deployment.connect(), own);
      if (model != null && !own.hash().equals(content.input().settings().stocks().getModel())) {
        throw new UsageException("--model: the results were not fitted with " + model);
      }
      output.write(content, false);
      return ExitStatus.SUCCESS;
    }
  }
}
