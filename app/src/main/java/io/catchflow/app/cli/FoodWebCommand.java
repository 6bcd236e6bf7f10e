package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.input.FileOptions;
import io.catchflow.app.settings.FoodWebFile;
import io.catchflow.app.settings.WholeTable;
import io.catchflow.models.ecosystem.EcopathFit;
import io.catchflow.models.ecosystem.FoodWebs;
import io.catchflow.models.ecosystem.WebRow;
import io.catchflow.processors.ecosystem.WebRows;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.schemas.internal.EcopathRow;
import io.catchflow.studies.output.CsvOut;
import io.catchflow.studies.output.OutputFile;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow food-web}. */
@Command(
    name = "food-web",
    description = "Writes a file for --food-web: the shipped web, or one fitted to Ecopath models.",
    footer = {
      "  catchflow food-web --out web.csv",
      "  catchflow food-web --check web.csv",
      "  catchflow food-web --ecopath examples/food-web/ecopath.csv --out web.csv"
    })
final class FoodWebCommand implements Callable<Integer> {
  @Option(
      names = "--ecopath",
      paramLabel = "FILE",
      description = "A table of models' transfer efficiencies to fit.")
  private @Nullable Path ecopath;

  @Option(
      names = "--check",
      paramLabel = "FILE",
      description = "A food web to check, and to write as it was understood.")
  private @Nullable Path check;

  @Option(names = "--out", paramLabel = "FILE", description = "Default: standard output.")
  private @Nullable Path out;

  @Mixin private FileOptions fileOptions;

  private final Console console;

  FoodWebCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (ecopath != null && check != null) {
      throw new UsageException("give --ecopath or --check, not both");
    }
    if (fileOptions.anyForCatch() || (fileOptions.anyGiven() && ecopath == null && check == null)) {
      throw new UsageException(
          "--encoding and --decimal-mark are for files, and --sum-rows, --unit, --holds and"
              + " --mapping for landings");
    }
    List<WebRow> rows = rows();
    if (out == null) {
      write(rows, new OutputStreamWriter(console.out(), StandardCharsets.UTF_8));
      return ExitStatus.SUCCESS;
    }
    if (ecopath != null && Files.exists(out) && Files.isSameFile(out, ecopath)) {
      throw new UsageException("--out would replace the table " + ecopath);
    }
    OutputFile.prepare(out);
    OutputFile.write(out, writer -> write(rows, writer));
    console.say("Wrote " + out + ". Use it with --food-web.");
    return ExitStatus.SUCCESS;
  }

  private List<WebRow> rows() throws IOException {
    if (check != null) {
      return FoodWebFile.read(check, fileOptions.options()).stream().map(WebRows::row).toList();
    }
    return ecopath == null ? FoodWebs.SHIPPED : fit(ecopath);
  }

  private List<WebRow> fit(Path file) throws IOException {
    WholeTable<EcopathRow> table =
        WholeTable.read(file, InputKinds.ecopath(), fileOptions.options());
    console.say(table.notice());
    List<WebRow> rows =
        EcopathFit.rows(
            table.rows().stream()
                .map(
                    row ->
                        new EcopathFit.Model(
                            row.getEcotype(), row.getEfficiencies(), row.getBenthicShare()))
                .toList(),
            what ->
                console.say(
                    "Too few values to fit " + what + ", so the more general value stands"));
    if (rows.isEmpty()) {
      throw new UsageException(
          file + ": no column has a figure for " + EcopathFit.MIN_MODELS + " models or more");
    }
    return rows;
  }

  private static void write(List<WebRow> rows, Writer to) throws IOException {
    CsvOut csv = new CsvOut(to, InputKinds.foodWeb().columns());
    for (WebRow row : rows) {
      csv.cells(row.ecotype(), row.node(), row.source());
      for (WebRow.Value value : WebRow.Value.values()) {
        Optional.ofNullable(row.values().get(value))
            .ifPresentOrElse(csv::estimate, () -> csv.number(""));
      }
      csv.endRow();
    }
    csv.flush();
  }
}
