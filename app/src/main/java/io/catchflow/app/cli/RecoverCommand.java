package io.catchflow.app.cli;

import io.catchflow.app.broker.DataFolder;
import io.catchflow.app.broker.Salvage;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.SettingSources;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.recovery.Backup;
import io.catchflow.routes.topics.Topics;
import io.catchflow.studies.output.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow recover}. */
@Command(
    name = "recover",
    description = "Makes a backup from a data folder that serve refuses. It changes nothing there.",
    footer = {
      "  catchflow recover --data catchflow-data --out facts.avro.gz",
      "  catchflow serve --data new-data",
      "  catchflow restore facts.avro.gz"
    })
final class RecoverCommand implements Callable<Integer> {
  @Option(
      names = "--data",
      required = true,
      paramLabel = "DIR",
      description = "The data folder of a 'catchflow serve' that is stopped. Required.")
  private Path data = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The backup, for 'catchflow restore'. Required.")
  private Path file = Path.of("");

  @Mixin private SettingSources sources;

  private final Console console;

  RecoverCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = sources.resolve(console, Keys.TOPIC_PREFIX::equals);
    if (!DataFolder.holdsTopics(data)) {
      throw new UsageException("--data: " + data + " holds no embedded broker's topics");
    }
    if (DataFolder.isInUse(data)) {
      throw new UsageException(data + " is in use; 'catchflow backup' reads a broker that runs");
    }
    Topics topics = new Topics(settings.get(Keys.TOPIC_PREFIX));
    Salvage salvage = new Salvage(data, topics);
    OutputFile.prepare(file);
    long records = Backup.write(topics, file, salvage::read);
    salvage.losses().forEach(console::say);
    console.out().println("Recovered: " + records + " records.");
    console.say(
        "Start serve with a new --data folder, and then run 'catchflow restore " + file + "'");
    return salvage.losses().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.REJECTED_INPUT;
  }
}
