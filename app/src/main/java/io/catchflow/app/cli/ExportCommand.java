package io.catchflow.app.cli;

import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.settings.ClientFlags;
import io.catchflow.app.settings.Setting;
import io.catchflow.routes.results.Results;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code catchflow export}. */
@Command(
    name = "export",
    description = "Writes what the output topics hold now as report.html and CSV files.",
    footer = {
      "  catchflow export --out out",
      "  catchflow export --out today --since yesterday",
      "  catchflow export --out out --kafka broker:9092"
    })
final class ExportCommand implements Callable<Integer> {
  @Mixin private OutFlag out;
  @Mixin private ClientFlags flags;

  private final Console console;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try (Deployment deployment = new Deployment(flags.resolve(console, Setting.Scope.CLUSTER))) {
      out.open(List.of(), console).write(Results.read(deployment.connect()));
      return ExitStatus.SUCCESS;
    }
  }
}
