package io.catchflow.app.cli;

import io.catchflow.app.learning.Factors;
import io.catchflow.app.learning.Fits;
import io.catchflow.app.learning.Grouping;
import io.catchflow.app.learning.KnownStock;
import io.catchflow.app.learning.OutputFile;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.NamedFile;
import io.catchflow.app.settings.Settings;
import io.catchflow.app.settings.UsageException;
import io.catchflow.app.simulation.Simulation;
import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.AssessedStock;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.ensemble.Training;
import io.catchflow.models.panel.Mprm;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.processors.cleaning.InputKind;
import io.catchflow.processors.cleaning.InputKinds;
import io.catchflow.processors.cleaning.StudyKind;
import io.catchflow.processors.files.InputFiles;
import io.catchflow.processors.series.Snapshot;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StudyRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that {@code train} and {@code evaluate} share, and the reading of their files. */
final class AssessedInput {
  private static final int MAX_PROBLEMS = 20;
  private static final int MAX_NAMED = 5;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "CSV files of landings, profiles and species, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--truth",
      required = true,
      paramLabel = "FILE",
      description = "The true statuses: stock,year,bbmsy. Required.")
  private Path truthFile = Path.of("");

  @Option(names = "--seed", paramLabel = "N", description = "Seeds every fit. Default: 1.")
  private @Nullable String seed;

  @Option(
      names = "--refit-mprm",
      description = "Fit mprm's coefficients to these stocks, in place of FAO's.")
  private boolean refitMprm;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A method's option, such as sscom.draws, or fit.threads.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  @Option(
      names = "--fits",
      paramLabel = "FILE",
      description = "Keeps each fit, to resume from. Default: for evaluate, fits.store in --out.")
  private @Nullable Path storeFile;

  @Option(
      names = "--superensemble",
      description = "For catch alone, learn boosted trees on the four catch-only methods.")
  private boolean superensemble;

  @Option(
      names = "--factors",
      paramLabel = "a,b",
      split = ",",
      description = "The columns of stocks.csv that make a scenario. Default: those of simulate.")
  private List<String> factorColumns = new ArrayList<>();

  @Mixin private FileOptions fileOptions;

  private boolean anyRejected;

  boolean refitsMprm() {
    return refitMprm;
  }

  boolean namesFactors() {
    return !factorColumns.isEmpty();
  }

  boolean wantsSuperensemble() {
    return superensemble;
  }

  /** The default settings under the flags. No settings file is read, so the command says it all. */
  Settings settings(@Nullable String methods) {
    if (superensemble && refitMprm) {
      throw new UsageException("--superensemble uses FAO's mprm, so it takes no --refit-mprm");
    }
    Settings settings = new Settings();
    if (methods != null) {
      settings.set(Keys.METHODS, methods, "--methods");
    }
    if (seed != null) {
      settings.set(Keys.SEED, seed, "--seed");
    }
    overrides.forEach((key, text) -> settings.set(Settings.named(key, "--set"), text, "--set"));
    return settings;
  }

  /** The methods' options that the flags set, if any. */
  Optional<String> effort() {
    return overrides.entrySet().stream()
        .filter(entry -> !entry.getKey().equals(Keys.FIT_THREADS.key()))
        .map(Object::toString)
        .reduce((a, b) -> a + ", " + b);
  }

  /**
   * Makes the fits that no model changes, or takes them from the store.
   *
   * @param methods a {@code --set} for any other is refused
   * @param surveys whether to make those that learning to read series needs, too
   * @param usualStore the store if no flag names one
   */
  void fit(
      List<KnownStock> stocks,
      List<StatusMethod> methods,
      boolean surveys,
      Settings settings,
      @Nullable Path usualStore,
      Console console)
      throws IOException {
    Set<String> useful = new HashSet<>(Set.of(Keys.FIT_THREADS.key()));
    Stream.concat(
            methods.stream(),
            Stream.ofNullable(surveys ? StatusMethods.members().production() : null))
        .forEach(method -> method.options().forEach(option -> useful.add(option.key())));
    for (String key : overrides.keySet()) {
      if (!useful.contains(key)) {
        throw new UsageException("--set: with these methods, this command has no use for " + key);
      }
    }
    Path store = storeFile != null ? storeFile : usualStore;
    if (store != null) {
      OutputFile.prepare(store);
    }
    int threads = settings.get(Keys.FIT_THREADS);
    try (ProgressDisplay progress = new ProgressDisplay(console);
        Fits fits = new Fits(settings.recipe(), store, threads, progress, console::say)) {
      fits.make(stocks, methods);
      if (surveys) {
        fits.makeForSurveys(stocks);
      }
    }
  }

  /** Training as the flags ask for it. Each notice is said once, however many folds raise it. */
  Function<List<AssessedStock>, StatusModel> training(
      boolean withEnsemble, boolean withSeries, Console console) {
    Set<String> said = new HashSet<>();
    Training training =
        new Training(
            StatusMethods.members(),
            refitMprm,
            notice -> {
              if (said.add(notice)) {
                console.say(notice);
              }
            });
    Mprm mprm = new Mprm(StatusModel.shipped().panel());
    return stocks -> {
      Fits.requireNotStopped(Thread.currentThread());
      if (!withEnsemble) {
        return training.fitPanel(stocks);
      } else if (superensemble) {
        return training.fitSuperensemble(stocks, mprm);
      }
      return withSeries ? training.fitWithSeries(stocks) : training.fit(stocks);
    };
  }

  /** Refuses an output that is one of the files that were read. */
  void requireNotInput(Path output, List<Path> otherInputs) throws IOException {
    if (storeFile != null
        && storeFile.toAbsolutePath().normalize().equals(output.toAbsolutePath().normalize())) {
      throw new UsageException("--out would write over the fits in " + storeFile);
    }
    for (Path input :
        Stream.of(paths, List.of(truthFile), otherInputs).flatMap(List::stream).toList()) {
      // Within a folder of input, only a table counts: a model may be kept beside its data.
      boolean table =
          Files.isDirectory(input) && String.valueOf(output.getFileName()).endsWith(".csv");
      Path read = table ? input.resolve(output.getFileName()) : input;
      if (Files.exists(output) && Files.exists(read) && Files.isSameFile(read, output)) {
        throw new UsageException("--out would write over the input " + read);
      }
    }
  }

  int exitStatus() {
    return anyRejected ? ExitStatus.REJECTED_INPUT : ExitStatus.SUCCESS;
  }

  /** The stocks that have a true status in a year with landings, in the order of their ids. */
  List<KnownStock> read(Grouping grouping, Recipe recipe, Console console) throws IOException {
    Map<String, NavigableMap<Integer, Double>> truths = truths(console);
    InputFiles files = fileOptions.read(paths, console, MAX_PROBLEMS);
    anyRejected |= !files.rejections().isEmpty();
    Map<String, StockInput> inputs = Snapshot.of(files.tables(), Instant.now());
    List<KnownStock> stocks = new ArrayList<>();
    List<String> ungrouped = new ArrayList<>();
    Set<String> unmatched = new TreeSet<>(truths.keySet());
    inputs.forEach(
        (id, input) -> {
          String group = grouping.of(id, input);
          // No species or area starts with a tab.
          KnownStock.of(
                  id,
                  input,
                  truths.getOrDefault(id, new TreeMap<>()),
                  group == null ? "\t" + id : group,
                  recipe)
              .ifPresent(
                  stock -> {
                    stocks.add(stock);
                    unmatched.remove(id);
                    if (group == null) {
                      ungrouped.add(id);
                    }
                  });
        });
    if (stocks.isEmpty()) {
      throw new UsageException(
          truthFile
              + ": no stock has a true status in a year with landings; check that the ids match");
    }
    list(console, "Left out, with no landings in a year of true status", unmatched);
    list(
        console,
        "Left out, with no true status",
        inputs.keySet().stream().filter(id -> !truths.containsKey(id)).toList());
    list(console, "Each a group of its own, with no " + grouping.word(), ungrouped);
    return stocks;
  }

  static void list(Console console, String what, Collection<String> stocks) {
    if (!stocks.isEmpty()) {
      String names =
          stocks.stream().limit(MAX_NAMED).map(BadInput::quote).collect(Collectors.joining(", "));
      console.say(
          "%s: %s (%s%s)"
              .formatted(what, stocks.size(), names, stocks.size() > MAX_NAMED ? ", ..." : ""));
    }
  }

  /** The design factors of the stocks; none, unless {@code stocks.csv} has their columns. */
  Factors factors(Console console) throws IOException {
    List<String> columns =
        factorColumns.isEmpty()
            ? Factors.SIMULATED
            : factorColumns.stream().map(String::strip).distinct().toList();
    List<StudyRow> rows =
        ifBeside(Simulation.STOCKS, new StudyKind("design factors", columns, List.of()), console);
    Factors factors = new Factors(columns, rows);
    for (String column : factorColumns) {
      if (!factors.names().contains(column.strip())) {
        throw new UsageException(
            "--factors: no %s beside the input has a column %s that differs between stocks"
                .formatted(Simulation.STOCKS, BadInput.quote(column)));
      }
    }
    return factors;
  }

  /** The first table of this name and kind in the folders of the input and the truth, if any. */
  List<StudyRow> ifBeside(String name, StudyKind kind, Console console) throws IOException {
    for (Path file :
        Stream.concat(paths.stream(), Stream.of(truthFile))
            .map(path -> Files.isDirectory(path) ? path.resolve(name) : path.resolveSibling(name))
            .distinct()
            .filter(path -> Files.isRegularFile(path) && Files.isReadable(path))
            .toList()) {
      InputFiles read = InputFiles.read(file, kind, fileOptions.options());
      if (!read.tables().isEmpty()) {
        return rows(read, kind, console);
      }
    }
    return List.of();
  }

  /** The sound rows of a file that a flag names. */
  <T extends SpecificRecord> List<T> table(Path file, InputKind<T> kind, Console console)
      throws IOException {
    return rows(
        InputFiles.read(NamedFile.readable(file), kind, fileOptions.options()), kind, console);
  }

  private <T extends SpecificRecord> List<T> rows(
      InputFiles file, InputKind<T> kind, Console console) {
    file.notices().forEach(console::say);
    int bad = file.rejections().size();
    file.rejections().stream().limit(MAX_PROBLEMS).map(InputFiles::describe).forEach(console::say);
    if (bad > MAX_PROBLEMS) {
      console.say("... and " + (bad - MAX_PROBLEMS) + " more");
    }
    anyRejected |= bad > 0;
    return file.records(kind);
  }

  private Map<String, NavigableMap<Integer, Double>> truths(Console console) throws IOException {
    Map<String, NavigableMap<Integer, Double>> truths = new TreeMap<>();
    for (Observation row : table(truthFile, InputKinds.truth(), console)) {
      Double bbmsy = row.getValue();
      if (bbmsy != null) {
        truths
            .computeIfAbsent(row.getStock(), id -> new TreeMap<>())
            .put((int) row.getYear(), bbmsy);
      }
    }
    if (truths.isEmpty()) {
      throw new UsageException("--truth " + truthFile + " holds no true status");
    }
    return truths;
  }
}
