package io.catchflow.app.cli;

import io.catchflow.app.export.OutputFolder;
import io.catchflow.app.learning.Fits;
import io.catchflow.app.learning.Grouping;
import io.catchflow.app.learning.KnownStock;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.Settings;
import io.catchflow.app.settings.UsageException;
import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.AssessedStock;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.ensemble.Training;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.processors.cleaning.InputKinds;
import io.catchflow.processors.files.InputFiles;
import io.catchflow.processors.series.Snapshot;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.StockInput;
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
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  @Mixin private FileOptions fileOptions;

  private boolean anyRejected;

  boolean refitsMprm() {
    return refitMprm;
  }

  /** The default settings under the flags. No settings file is read, so the command says it all. */
  Settings settings(@Nullable String methods) {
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

  /**
   * Opens the store of fits.
   *
   * @param fitted the methods that will be fitted; a {@code --set} for any other is refused
   * @param usualStore the store if no flag names one
   */
  Fits fits(
      Settings settings,
      List<StatusMethod> fitted,
      @Nullable Path usualStore,
      ProgressDisplay progress,
      Console console)
      throws IOException {
    for (String key : overrides.keySet()) {
      if (!key.equals(Keys.FIT_THREADS.key())
          && fitted.stream().flatMap(m -> m.options().stream()).noneMatch(o -> o.key().equals(key))) {
        throw new UsageException("--set: with these methods, this command has no use for " + key);
      }
    }
    Path store = storeFile != null ? storeFile : usualStore;
    if (store != null) {
      folderOf(store);
    }
    return new Fits(
        settings.recipe(), store, settings.get(Keys.FIT_THREADS), progress, console::say);
  }

  /** Makes a file's folder now, so that a wrong path shows before the work and not after it. */
  OutputFolder folderOf(Path file) throws IOException {
    requireNotInput(file);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new UsageException(file + " is there already, and is not a plain file");
    }
    return new OutputFolder(Objects.requireNonNull(file.toAbsolutePath().getParent()), List.of());
  }

  /** Training as the flags ask for it. Each notice is said once, however many folds raise it. */
  Function<List<AssessedStock>, StatusModel> training(boolean withSeries, Console console) {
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
    return stocks -> {
      Fits.requireNotStopped(Thread.currentThread());
      return withSeries ? training.fitWithSeries(stocks) : training.fit(stocks);
    };
  }

  /** Refuses an output that is one of the files that were read. */
  void requireNotInput(Path output) throws IOException {
    for (Path input : Stream.concat(paths.stream(), Stream.of(truthFile)).toList()) {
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

  private Map<String, NavigableMap<Integer, Double>> truths(Console console) throws IOException {
    if (!Files.isReadable(truthFile) || Files.isDirectory(truthFile)) {
      throw new UsageException("--truth " + truthFile + " is not a file that can be read");
    }
    InputFiles file = InputFiles.read(truthFile, InputKinds.truth(), fileOptions.options());
    file.notices().forEach(console::say);
    file.rejections()
        .forEach(
            line -> console.say(line.getSource() + ":" + line.getLine() + ": " + line.getReason()));
    anyRejected |= !file.rejections().isEmpty();
    Map<String, NavigableMap<Integer, Double>> truths = new TreeMap<>();
    file.tables().stream()
        .flatMap(table -> table.records().stream().map(Observation.class::cast))
        .filter(row -> row.getValue() != null)
        .forEach(
            row ->
                truths
                    .computeIfAbsent(row.getStock(), id -> new TreeMap<>())
                    .put((int) row.getYear(), row.getValue()));
    if (truths.isEmpty()) {
      throw new UsageException("--truth " + truthFile + " holds no true status");
    }
    return truths;
  }
}
