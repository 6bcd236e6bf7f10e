package io.catchflow.app.cli;

import io.catchflow.app.export.EcosystemSummary;
import io.catchflow.app.export.Export;
import io.catchflow.app.export.StatusSummary;
import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.routes.results.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag that says where results go, and the writing of them. */
final class OutFlag {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the CSV files. Required.")
  private Path folder = Path.of("");

  Export open(List<Path> inputs) throws IOException {
    return new Export(folder, inputs);
  }

  /** Writes the files, and prints the table of results. */
  static void write(Export export, Results results, Console console) throws IOException {
    export.write(results);
    StatusSummary.lines(results.stocks().headlines()).forEach(console.out()::println);
    EcosystemSummary.line(results.ecosystems().all()).ifPresent(console.out()::println);
    if (!results.rejected().isEmpty()) {
      console.out().println("Rejected: " + results.rejected().size() + ", in rejected.csv.");
    }
    Path first = export.folder().resolve("stock-status.csv");
    console.out().println(BadInput.printable("Wrote " + first + " and the files beside it."));
  }
}
