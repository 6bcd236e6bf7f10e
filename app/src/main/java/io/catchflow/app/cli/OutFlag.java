package io.catchflow.app.cli;

import io.catchflow.app.changes.Changes;
import io.catchflow.app.changes.EarlierExport;
import io.catchflow.app.console.Console;
import io.catchflow.app.export.EcosystemSummary;
import io.catchflow.app.export.Export;
import io.catchflow.app.export.ListSummary;
import io.catchflow.app.export.StatusSummary;
import io.catchflow.app.pages.Report;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.results.Results;
import io.catchflow.studies.output.CsvOut;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where results go and what to compare them with, and the writing of them. */
final class OutFlag {
  /** What writes the results, once they are there. */
  interface Output {
    void write(Results results) throws IOException;
  }

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for report.html and the CSV files.")
  private @Nullable Path folder;

  @Option(
      names = "--since",
      paramLabel = "DIR",
      description =
          "An earlier export. What has changed, and why, goes to changes.csv and the report,"
              + " or without --out to standard output.")
  private @Nullable Path since;

  /** Checks both folders now, so that a wrong one shows before the work and not after it. */
  Output open(List<Path> inputs, Console console) throws IOException {
    EarlierExport earlier = since == null ? null : new EarlierExport(since);
    if (folder != null) {
      Export export = new Export(folder, inputs);
      return results -> write(export, earlier, results, console);
    }
    if (earlier == null) {
      throw new UsageException("Missing required option: '--out=DIR'");
    }
    return results -> print(new Changes(earlier, results.stocks()), console);
  }

  private static void print(Changes changes, Console console) throws IOException {
    CsvOut csv =
        new CsvOut(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8), Changes.COLUMNS);
    changes.rows(csv);
    csv.flush();
    console.say(changes.summary());
  }

  /** Writes the files, and prints the table of results. */
  private static void write(
      Export export, @Nullable EarlierExport earlier, Results results, Console console)
      throws IOException {
    OutputFolder folder = export.folder();
    Changes changes = earlier == null ? null : new Changes(earlier, results.stocks());
    export.write(results);
    folder.write(Report.FILE, to -> Report.write(results, changes, to));
    StatusSummary.lines(results.stocks().headlines()).forEach(console.out()::println);
    ListSummary.lines(results).forEach(console.out()::println);
    EcosystemSummary.line(results.ecosystems().all()).ifPresent(console.out()::println);
    if (!results.rejected().isEmpty()) {
      console.out().println("Rejected: " + results.rejected().size() + ", in rejected.csv.");
    }
    if (changes == null) {
      folder.removeOutdated(Changes.FILE, Changes.COLUMNS);
    } else {
      folder.csv(Changes.FILE, Changes.COLUMNS, changes::rows);
      console.out().println(changes.summary());
    }
    String wrote = "Wrote " + folder.resolve(Report.FILE) + " and the CSV files beside it.";
    console.out().println(BadInput.printable(wrote));
  }
}
