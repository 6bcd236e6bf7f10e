package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.input.FileOptions;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.SettingSources;
import io.catchflow.app.settings.Settings;
import io.catchflow.app.settings.ShapePriorsFile;
import io.catchflow.models.StatusMethods;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.processors.series.Snapshot;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.studies.diagnosis.Diagnosis;
import io.catchflow.studies.diagnosis.DiagnosisFlags;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catchflow diagnose}. */
@Command(
    name = "diagnose",
    description = "Checks one stock's indices and a production model's fit, and projects it.",
    footer = {
      "  catchflow diagnose cod-north examples --out out",
      "  catchflow diagnose cod-north examples --out out --method observation-error --catch 0,30000"
    })
final class DiagnoseCommand implements Callable<Integer> {
  private static final int IDS_NAMED = 8;

  @Parameters(index = "0", paramLabel = "STOCK", description = "The stock's id.")
  private String id = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PATH",
      description = "Its files, or folders.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the page and the CSV files. Required.")
  private Path out = Path.of("");

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "The production model. Default: ${DEFAULT-VALUE}.")
  private String methodName = "bayes-pella";

  @Option(names = "--seed", paramLabel = "N", description = "Seeds every fit. Default: 1.")
  private @Nullable String seed;

  @Option(
      names = "--shape-priors",
      paramLabel = "FILE",
      description = "Priors from 'catchflow shape-priors', in place of the published ones.")
  private @Nullable String shapePriors;

  @Mixin private DiagnosisFlags flags;
  @Mixin private FileOptions fileOptions;
  @Mixin private SettingSources sources;

  private final Console console;

  DiagnoseCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ProductionMethod method = method();
    Settings settings =
        sources
            .with(Keys.SEED, seed, "--seed")
            .with(Keys.SHAPE_PRIORS, shapePriors, "--shape-priors")
            .resolve(console, Keys::decidesProductionFits);
    if (sources.has(Keys.SHAPE_PRIORS)) {
      ShapePriorsFile.requireUseFor(List.of(method));
    }
    InputFiles files = fileOptions.read(paths, console, FileOptions.SOME_PROBLEMS);
    Diagnosis diagnosis = new Diagnosis(id, find(files), method, settings.recipe(), flags);
    OutputFolder folder = new OutputFolder(out, paths);
    diagnosis.write(folder, console::say).forEach(console.out()::println);
    console
        .out()
        .println(
            BadInput.printable(
                "Wrote " + folder.resolve(Diagnosis.PAGE) + " and the files beside it."));
    return FileOptions.exitStatus(files);
  }

  private ProductionMethod method() {
    if (StatusMethods.named(methodName).orElse(null) instanceof ProductionMethod method) {
      return method;
    }
    throw new UsageException(
        StatusMethods.all().stream()
            .filter(ProductionMethod.class::isInstance)
            .map(StatusMethod::name)
            .collect(Collectors.joining(", ", "--method must be one of ", "")));
  }

  private StockInput find(InputFiles files) {
    Map<String, StockInput> stocks = Snapshot.of(files.tables(), Instant.now());
    StockInput input = stocks.get(id);
    if (input == null) {
      String some = stocks.keySet().stream().limit(IDS_NAMED).collect(Collectors.joining(", "));
      throw new UsageException(
          "the files have no stock %s; they have %s%s"
              .formatted(BadInput.quote(id), some, stocks.size() > IDS_NAMED ? " and more" : ""));
    }
    return input;
  }
}
