package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.input.FileOptions;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.SettingSources;
import io.catchflow.app.settings.Settings;
import io.catchflow.app.settings.ShapePriorsFile;
import io.catchflow.models.StatusMethods;
import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.processors.series.Snapshot;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.studies.diagnosis.Diagnosis;
import io.catchflow.studies.diagnosis.DiagnosisFlags;
import io.catchflow.studies.diagnosis.ManyDiagnoses;
import io.catchflow.studies.output.NumberTable;
import io.catchflow.studies.output.OutputFolder;
import io.catchflow.studies.output.TextColumns;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catchflow diagnose}. */
@Command(
    name = "diagnose",
    description = "Checks a stock's indices and its fit, projects it, and gives catch advice.",
    footer = {
      "  catchflow diagnose cod-north examples --out out",
      "  catchflow diagnose all examples --out out",
      "  catchflow diagnose cod-north examples --out out --method observation-error --catch 0,30000"
    })
final class DiagnoseCommand implements Callable<Integer> {
  private static final int IDS_NAMED = 8;

  @Parameters(
      index = "0",
      paramLabel = "STOCK",
      description = "The stock's id; or several, parted by commas; or 'all'.")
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
      description = "The headline, or a production model. Default: ${DEFAULT-VALUE}.")
  private String methodName = "ensemble";

  @Option(names = "--seed", paramLabel = "N", description = "Seeds every fit. Default: 1.")
  private @Nullable String seed;

  @Option(
      names = "--shape-priors",
      paramLabel = "FILE",
      description = "Priors from 'catchflow shape-priors', in place of the published ones.")
  private @Nullable String shapePriors;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "A model from 'catchflow train', for ensemble.")
  private @Nullable String model;

  @Mixin private DiagnosisFlags flags;
  @Mixin private FileOptions fileOptions;
  @Mixin private SettingSources sources;

  private final Console console;

  DiagnoseCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    flags.check();
    boolean headline = method(StatusMethods.all()) instanceof Ensemble;
    Settings settings =
        sources
            .with(Keys.SEED, seed, "--seed")
            .with(Keys.SHAPE_PRIORS, shapePriors, "--shape-priors")
            .with(Keys.MODEL, model, "--model")
            .resolve(
                console,
                setting ->
                    setting.equals(Keys.MODEL)
                        ? headline
                        : Keys.decidesAdvice(setting) || Keys.decidesProductionFits(setting));
    StatusMethod method = method(MethodCatalogue.using(settings.model()));
    if (sources.has(Keys.SHAPE_PRIORS)) {
      ShapePriorsFile.requireUseFor(List.of(method));
    }
    InputFiles files = fileOptions.read(paths, console, FileOptions.SOME_PROBLEMS);
    Map<String, StockInput> stocks = Snapshot.of(files.tables(), Instant.now());
    Recipe recipe = settings.recipe();
    Function<String, Diagnosis> diagnoses =
        one -> new Diagnosis(one, Objects.requireNonNull(stocks.get(one)), method, recipe, flags);
    if (stocks.containsKey(id)) {
      Diagnosis diagnosis = diagnoses.apply(id);
      OutputFolder folder = new OutputFolder(out, paths);
      diagnosis.write(folder, console::say).lines().forEach(console.out()::println);
      wrote(folder.resolve(Diagnosis.PAGE), "files");
    } else {
      List<String> ids = several(stocks.keySet());
      OutputFolder folder = new OutputFolder(out, paths);
      NumberTable table = ManyDiagnoses.write(ids, diagnoses, folder, paths, console::say);
      TextColumns.aligned(Stream.concat(Stream.of(table.header()), table.shown().stream()).toList())
          .forEach(console.out()::println);
      wrote(folder.resolve(ManyDiagnoses.TABLE), "folders");
    }
    return FileOptions.exitStatus(files);
  }

  private void wrote(Path file, String others) {
    console
        .out()
        .println(BadInput.printable("Wrote " + file + " and the " + others + " beside it."));
  }

  private StatusMethod method(List<StatusMethod> all) {
    List<StatusMethod> allowed = all.stream().filter(Diagnosis::canCheck).toList();
    return allowed.stream()
        .filter(method -> method.name().equals(methodName))
        .findAny()
        .orElseThrow(
            () ->
                new UsageException(
                    allowed.stream()
                        .map(StatusMethod::name)
                        .collect(Collectors.joining(", ", "--method must be one of ", ""))));
  }

  private List<String> several(Set<String> known) {
    List<String> ids =
        id.equals("all")
            ? List.copyOf(known)
            : Stream.of(id.split(",", -1)).map(String::strip).distinct().toList();
    for (String one : ids) {
      if (!known.contains(one)) {
        String some = known.stream().limit(IDS_NAMED).collect(Collectors.joining(", "));
        throw new UsageException(
            "the files have no stock %s; they have %s%s"
                .formatted(BadInput.quote(one), some, known.size() > IDS_NAMED ? " and more" : ""));
      }
    }
    return ids;
  }
}
