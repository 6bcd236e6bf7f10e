package io.catchflow.app.cli;

import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.input.FileOptions;
import io.catchflow.app.settings.ClientFlags;
import io.catchflow.app.settings.Setting;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.routes.loads.InputLog;
import io.catchflow.routes.recovery.Amendment;
import io.catchflow.routes.topics.OpenRejection;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow rename}. */
@Command(
    name = "rename",
    description = "Moves a stock's records to another id, or a reporter's to another name.",
    footer = {
      "  catchflow rename --stock cod-ns --to cod-north",
      "  catchflow rename --reporter UK --to 'United Kingdom'",
      "  catchflow rename --reporter UK --to 'United Kingdom' --merge --dry-run"
    })
final class RenameCommand implements Callable<Integer> {

  @Option(
      names = "--to",
      required = true,
      paramLabel = "NAME",
      description = "The reporter's new name, or without --reporter, the stock's new id.")
  private String to = "";

  @Option(
      names = "--merge",
      description = "Where the new name has another figure already, let the later issued stand.")
  private boolean merge;

  @Mixin private SelectionFlags what;
  @Mixin private ClientFlags flags;

  private final Console console;

  RenameCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Amendment.Selection selection = what.selection();
    String name = SelectionFlags.id("--to", to, selection.reporter() != null);
    if (name.equals(selection.reporter() != null ? selection.reporter() : selection.stock())) {
      throw new UsageException("--to is the name that it has");
    }
    try (Deployment deployment = new Deployment(flags.resolve(console, Setting.Scope.CLUSTER))) {
      Amendment renaming = Amendment.renaming(deployment.connect(), selection, name);
      List<InputLog.Stated> clashes = renaming.clashes();
      if (!clashes.isEmpty()) {
        String clash =
            "%s already has other figures for %s of these records, such as %s of %s"
                .formatted(
                    BadInput.quote(name),
                    clashes.size(),
                    BadInput.quote(clashes.get(0).fact().getIdentity()),
                    BadInput.quote(String.valueOf(clashes.get(0).stock())));
        if (!merge) {
          throw new UsageException(clash + "; with --merge, the later issued stands");
        }
        console.say(clash + "; the later issued stands");
      }
      List<OpenRejection> unmended = renaming.unmended();
      if (!unmended.isEmpty()) {
        console.say(
            "Rejections that this closes, and that should be sent again under the new name: "
                + unmended.size());
        unmended.stream()
            .limit(FileOptions.SOME_PROBLEMS)
            .forEach(it -> console.say(InputFiles.describe(it.rejection())));
      }
      return what.carryOut(renaming, "Renamed", console);
    }
  }
}
