package io.catchflow.app.cli;

import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.console.ProgressDisplay;
import io.catchflow.app.settings.ClientFlags;
import io.catchflow.app.settings.Setting;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.recovery.Backup;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.TopicAudit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catchflow restore}. */
@Command(
    name = "restore",
    description = "Sends a backup to the input topics. What was revised since then stays revised.",
    footer = {
      "  catchflow restore facts.avro.gz",
      "  catchflow restore facts.avro.gz --kafka new-broker:9092 --set topics.partitions=12"
    })
final class RestoreCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "From 'catchflow backup'.")
  private Path file = Path.of("");

  @Option(names = "--dry-run", description = "Only check that the file is whole; no broker.")
  private boolean dryRun;

  @Mixin private ClientFlags flags;

  private final Console console;

  RestoreCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new UsageException(file + " is not a file that can be read");
    }
    try (Deployment deployment = new Deployment(flags.resolve(console, Setting.Scope.TOPICS));
        ProgressDisplay progress = new ProgressDisplay(console)) {
      long records = Backup.verify(file);
      if (!dryRun) {
        Cluster cluster = deployment.connect();
        deployment.layout().createAbsent(cluster);
        TopicAudit.report(cluster, deployment.layout(), console::say);
        Backup.restore(cluster, file, records, progress);
      }
      console.out().println((dryRun ? "Whole: " : "Restored: ") + records + " records.");
      return ExitStatus.SUCCESS;
    } catch (BadInput e) {
      throw new UsageException(file + ": " + e.getMessage() + ". Nothing was restored.");
    }
  }
}
