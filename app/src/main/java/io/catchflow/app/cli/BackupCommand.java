package io.catchflow.app.cli;

import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.console.ProgressDisplay;
import io.catchflow.app.settings.ClientFlags;
import io.catchflow.app.settings.Setting;
import io.catchflow.routes.recovery.Backup;
import io.catchflow.studies.output.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.kafka.common.TopicPartition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow backup}. */
@Command(
    name = "backup",
    description = "Writes all input, with its times, to one file. The pipeline keeps running.",
    footer = {
      "  catchflow backup --out facts.avro.gz",
      "  catchflow backup --out facts.avro.gz --kafka broker:9092"
    })
final class BackupCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Replaced only once the new backup is whole. Required.")
  private Path file = Path.of("");

  @Mixin private ClientFlags flags;

  private final Console console;

  BackupCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Backup.Written written;
    try (Deployment deployment = new Deployment(flags.resolve(console, Setting.Scope.CLUSTER));
        ProgressDisplay progress = new ProgressDisplay(console)) {
      OutputFile.prepare(file);
      written = Backup.write(deployment.connect(), file, progress);
    }
    for (TopicPartition partition : written.shortened()) {
      console.say("The backup lacks the first records of " + partition + ": Kafka deleted them");
    }
    console.out().println("Backed up: " + written.records() + " records.");
    return written.shortened().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.REJECTED_INPUT;
  }
}
