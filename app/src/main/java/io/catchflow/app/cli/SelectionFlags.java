package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.recovery.Amendment;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags by which {@code remove} and {@code rename} say what they concern. */
final class SelectionFlags {

  @Option(names = "--stock", paramLabel = "ID", description = "A stock, with all its facts.")
  private @Nullable String stock;

  @Option(
      names = "--reporter",
      paramLabel = "NAME",
      description = "A reporter's landings; with --stock, those of that stock alone.")
  private @Nullable String reporter;

  @Option(names = "--dry-run", description = "Only say what would come of it.")
  private boolean dryRun;

  Amendment.Selection selection() {
    if (stock == null && reporter == null) {
      throw new UsageException("give --stock, --reporter or both");
    }
    return new Amendment.Selection(
        stock == null ? null : id("--stock", stock, false),
        reporter == null ? null : id("--reporter", reporter, true));
  }

  /** The name as cleaning would read it. */
  static String id(String flag, String name, boolean mayBeEmpty) {
    try {
      Row row = new Row(Map.of(flag, name), DecimalMark.LIKELY_POINT);
      return mayBeEmpty ? Objects.requireNonNullElse(row.id(flag), "") : row.requiredId(flag);
    } catch (BadInput e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** Sends it, unless this is a dry run, and says what was done. */
  int carryOut(Amendment amendment, String verb, Console console) {
    if (amendment.facts() == 0) {
      throw new UsageException(
          "no record stands for"
              + (stock == null ? "" : " the stock " + BadInput.quote(stock))
              + (stock != null && reporter != null ? " and" : "")
              + (reporter == null ? "" : " the reporter " + BadInput.quote(reporter)));
    }
    if (!dryRun) {
      amendment.send();
    }
    console
        .out()
        .printf(
            "%s: %s records. Stocks: %s.%s%n",
            verb,
            amendment.facts(),
            amendment.stocks(),
            dryRun ? " This was a dry run: nothing was written." : "");
    return ExitStatus.SUCCESS;
  }
}
