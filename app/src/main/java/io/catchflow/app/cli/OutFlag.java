package io.catchflow.app.cli;

import io.catchflow.app.changes.Changes;
import io.catchflow.app.changes.EarlierExport;
import io.catchflow.app.console.Console;
import io.catchflow.app.editions.EditionWriter;
import io.catchflow.app.editions.ExportContent;
import io.catchflow.app.export.EcosystemSummary;
import io.catchflow.app.export.ListSummary;
import io.catchflow.app.export.StatusSummary;
import io.catchflow.app.pages.Report;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.results.Results;
import io.catchflow.studies.output.CsvOut;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where results go and what to compare them with, and the writing of them. */
final class OutFlag {
  /** What writes the results, once they are there. */
  interface Output {
    /**
     * Writes them.
     *
     * @param settled whether the results are known to reflect all input
     */
    void write(ExportContent content, boolean settled) throws IOException;
  }

  private static final int MAX_NAME_CHARS = 200;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for report.html, the CSV files and the input behind them.")
  private @Nullable Path folder;

  @Option(
      names = "--name",
      paramLabel = "TEXT",
      description = "Names this edition, in its report and in later comparisons with it.")
  private @Nullable String name;

  @Option(
      names = "--since",
      paramLabel = "DIR",
      description =
          "An earlier export. What has changed, and why, goes to changes.csv and the report,"
              + " or without --out to standard output.")
  private @Nullable Path since;

  /** Checks both folders now, so that a wrong one shows before the work and not after it. */
  Output open(List<Path> inputs, Console console) throws IOException {
    checkName();
    EarlierExport earlier = since == null ? null : EditionWriter.earlier(since);
    if (earlier != null) {
      earlier.notices().forEach(console::say);
    }
    Path out = folder;
    if (out != null) {
      EditionWriter writer = new EditionWriter(out, inputs, name, earlier);
      return (content, settled) ->
          summarise(content.results(), writer.write(content, settled, console::say), out, console);
    }
    if (earlier == null) {
      throw new UsageException("Missing required option: '--out=DIR'");
    }
    return (content, settled) -> print(EditionWriter.changes(earlier, content), console);
  }

  private void checkName() {
    if (name == null) {
      return;
    } else if (folder == null) {
      throw new UsageException("--name is that of a new export, so it needs --out");
    }
    if (name.isBlank()
        || name.length() > MAX_NAME_CHARS
        || !BadInput.printable(name).equals(name)) {
      throw new UsageException("--name must be a line of 1 to " + MAX_NAME_CHARS + " characters");
    }
  }

  private static void print(Changes changes, Console console) throws IOException {
    CsvOut csv =
        new CsvOut(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8), Changes.COLUMNS);
    changes.rows(csv);
    csv.flush();
    changes.summary().forEach(console::say);
  }

  private static void summarise(
      Results results, Optional<Changes> changes, Path folder, Console console) {
    StatusSummary.lines(results.stocks().headlines()).forEach(console.out()::println);
    ListSummary.lines(results).forEach(console.out()::println);
    EcosystemSummary.line(results.ecosystems().all()).ifPresent(console.out()::println);
    if (!results.rejected().isEmpty()) {
      console.out().println("Rejected: " + results.rejected().size() + ", in rejected.csv.");
    }
    changes.ifPresent(since -> since.summary().forEach(console.out()::println));
    String wrote = "Wrote " + folder.resolve(Report.FILE) + " and the CSV files beside it.";
    console.out().println(BadInput.printable(wrote));
  }
}
