package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.input.FileOptions;
import io.catchflow.models.likelihood.ErrorMixture;
import io.catchflow.models.likelihood.ShapeAnalysis;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.assessment.ModelInputs;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.processors.series.Snapshot;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.studies.learning.Fits;
import io.catchflow.studies.output.OutputFolder;
import io.catchflow.studies.shapes.ShapeReport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catchflow shape-priors}. */
@Command(
    name = "shape-priors",
    description = "Estimates the production curve's shape over many stocks with a biomass series.",
    footer = {
      "  catchflow shape-priors assessed --out shapes",
      "  catchflow run stocks --shape-priors shapes/shape-priors.csv --out out"
    })
final class ShapePriorsCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "CSV files of landings, biomass series and profiles, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A folder for CSV files and a page of plots.")
  private @Nullable Path out;

  @Option(
      names = "--min-years",
      paramLabel = "N",
      description = "Leave out a stock with fewer years of biomass. Default: ${DEFAULT-VALUE}.")
  private int minYears = ShapeAnalysis.PUBLISHED.minYears();

  @Option(
      names = "--max-production",
      paramLabel = "X",
      description =
          "Leave out a stock whose greatest surplus production is over X times its greatest"
              + " biomass. Default: ${DEFAULT-VALUE}.")
  private double maxProduction = ShapeAnalysis.PUBLISHED.maxProduction();

  @Option(
      names = "--outlier-share",
      paramLabel = "P",
      description = "The share of years that are outliers, 0 to 0.5. Default: ${DEFAULT-VALUE}.")
  private double outlierShare = ErrorMixture.PUBLISHED.share();

  @Option(
      names = "--outlier-width",
      paramLabel = "X",
      description = "Their SD over that of other years, 1 to 1000. Default: ${DEFAULT-VALUE}.")
  private double outlierWidth = ErrorMixture.PUBLISHED.width();

  @Mixin private FileOptions fileOptions;

  private final Console console;

  ShapePriorsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ShapeAnalysis analysis = analysis();
    InputFiles files = fileOptions.read(paths, console, FileOptions.SOME_PROBLEMS);
    OutputFolder folder = out == null ? null : new OutputFolder(out, paths);
    Map<String, Stock> stocks = new TreeMap<>();
    Snapshot.of(files.tables(), Instant.now())
        .forEach((id, input) -> stocks.put(id, ModelInputs.stock(input)));
    console.say("Fitting the shapes of %s stocks".formatted(stocks.size()));
    Thread command = Thread.currentThread();
    ShapeAnalysis.Result result = analysis.run(stocks, () -> Fits.requireNotStopped(command));
    ShapeReport report = new ShapeReport(result, stocks);
    report.notices().forEach(console::say);
    if (result.fits().isEmpty()) {
      throw new UsageException(
          "the analysis needs %s usable stocks with landings and a series of kind biomass, and has %s"
              .formatted(ShapeAnalysis.MIN_STOCKS, stocks.size() - result.leftOut().size()));
    }
    report.lines().forEach(console.out()::println);
    if (folder != null) {
      report.write(folder);
      console
          .out()
          .println(
              BadInput.printable(
                  "Wrote %s, for --shape-priors, and the files beside it."
                      .formatted(folder.resolve(ShapeReport.PRIORS))));
    }
    return FileOptions.exitStatus(files);
  }

  private ShapeAnalysis analysis() {
    try {
      return new ShapeAnalysis(
          minYears, maxProduction, new ErrorMixture(outlierShare, outlierWidth));
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }
}
