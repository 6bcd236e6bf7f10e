package io.catchflow.app.cli;

import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ProgressDisplay;
import io.catchflow.app.input.CommandInput;
import io.catchflow.app.input.FileOptions;
import io.catchflow.app.input.GridFlags;
import io.catchflow.app.settings.ClientFlags;
import io.catchflow.app.settings.Setting;
import io.catchflow.routes.loads.LoadOptions;
import io.catchflow.routes.topics.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catchflow publish}. */
@Command(
    name = "publish",
    description = "Sends files to the input topics, and their bad lines to the rejected topic.",
    footer = {"  catchflow publish examples", "  catchflow publish 2025.csv --kafka broker:9092"})
final class PublishCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "PATH", description = "What to send: files or folders.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--replace",
      description = "Withdraw what a file had when it was loaded before, and no longer has.")
  private boolean replace;

  @Option(
      names = "--as-new",
      description = "Date a file now, though it is as it was when it was loaded before.")
  private boolean asNew;

  @Mixin private ClientFlags flags;
  @Mixin private FileOptions fileOptions;
  @Mixin private GridFlags gridFlags;

  private final Console console;

  PublishCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try (Deployment deployment = new Deployment(flags.resolve(console, Setting.Scope.TOPICS));
        ProgressDisplay progress = new ProgressDisplay(console)) {
      CommandInput input = gridFlags.read(paths, fileOptions, console, FileOptions.SOME_PROBLEMS);
      Cluster cluster = deployment.connect();
      deployment.layout().createAbsent(cluster);
      LoadOptions options = new LoadOptions(replace, asNew, console::say);
      CommandInput.Published published = input.publish(cluster, options, progress, console);
      console
          .out()
          .printf("Published: %s. Rejected: %s.%n", published.records(), published.rejected());
      return published.exitStatus();
    }
  }
}
