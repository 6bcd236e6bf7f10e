package io.catchflow.app.cli;

import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.settings.ClientFlags;
import io.catchflow.app.settings.Setting;
import io.catchflow.routes.recovery.Amendment;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code catchflow remove}. */
@Command(
    name = "remove",
    description = "Withdraws all of a stock's records, or a reporter's landings.",
    footer = {
      "  catchflow remove --stock cod-test",
      "  catchflow remove --reporter UK --dry-run",
      "  catchflow remove --reporter UK --stock cod-north"
    })
final class RemoveCommand implements Callable<Integer> {

  @Mixin private SelectionFlags what;
  @Mixin private ClientFlags flags;

  private final Console console;

  RemoveCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Amendment.Selection selection = what.selection();
    try (Deployment deployment = new Deployment(flags.resolve(console, Setting.Scope.CLUSTER))) {
      Amendment removal = Amendment.removal(deployment.connect(), selection);
      return what.carryOut(removal, "Withdrawn", console);
    }
  }
}
