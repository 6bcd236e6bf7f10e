package io.catchflow.app.learning;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ProgressDisplay;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.Settings;
import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.ensemble.AssessedStock;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.ensemble.Training;
import io.catchflow.models.panel.Mprm;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.studies.learning.Fits;
import io.catchflow.studies.learning.KnownStock;
import io.catchflow.studies.output.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code train} and {@code evaluate} on how stocks are fitted, and that work. */
public final class FitFlags {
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
      names = "--from",
      paramLabel = "shipped|FILE",
      description = "Adapt this model to the stocks, in place of learning from them alone.")
  private @Nullable String from;

  public boolean adapts() {
    return from != null;
  }

  private @Nullable StatusModel adapted() {
    if (from == null) {
      return null;
    }
    Settings named = new Settings();
    if (!from.equals("shipped")) {
      named.set(Keys.MODEL, from, "--from");
    }
    if (named.model().hasSuperensemble()) {
      throw new UsageException("--from: a superensemble cannot be adapted; train it again");
    }
    return named.model();
  }

  public boolean refitsMprm() {
    return refitMprm;
  }

  public boolean wantsSuperensemble() {
    return superensemble;
  }

  /** The default settings under the flags. No settings file is read, so the command says it all. */
  public Settings settings(@Nullable String methods) {
    if (superensemble && refitMprm) {
      throw new UsageException("--superensemble uses FAO's mprm, so it takes no --refit-mprm");
    }
    if (superensemble && adapts()) {
      throw new UsageException(
          "--superensemble learns from the stocks alone, so it takes no --from");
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
  public Optional<String> effort() {
    return overrides.entrySet().stream()
        .filter(entry -> !entry.getKey().equals(Keys.FIT_THREADS.key()))
        .map(Object::toString)
        .reduce((a, b) -> a + ", " + b);
  }

  /**
   * Makes the fits that no model changes, or takes them from the store.
   *
   * @param methods a {@code --set} for any other is refused
   * @param usualStore the store if no flag names one
   */
  public void fit(
      List<KnownStock> stocks,
      List<StatusMethod> methods,
      Settings settings,
      @Nullable Path usualStore,
      Console console)
      throws IOException {
    Set<String> useful = new HashSet<>(Set.of(Keys.FIT_THREADS.key()));
    methods.forEach(method -> method.options().forEach(option -> useful.add(option.key())));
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
    }
  }

  /** Training as the flags ask for it. Each notice is said once, however many folds raise it. */
  public Function<List<AssessedStock>, StatusModel> training(
      boolean withEnsemble, Console console) {
    Set<String> said = new HashSet<>();
    Training training =
        new Training(
            refitMprm,
            notice -> {
              if (said.add(notice)) {
                console.say(notice);
              }
            });
    List<StatusMethod> members =
        Stream.concat(
                Stream.of(new Mprm(StatusModel.shipped().panel())),
                MethodCatalogue.members().stream())
            .toList();
    StatusModel adapted = adapted();
    return stocks -> {
      Fits.requireNotStopped(Thread.currentThread());
      if (!withEnsemble) {
        return training.fitPanel(stocks);
      } else if (superensemble) {
        return training.fitSuperensemble(stocks, members);
      }
      return adapted == null ? training.fit(stocks) : training.adapt(adapted, stocks);
    };
  }

  /** Refuses an output that is the store of fits. */
  public void requireNotStore(Path output) {
    if (storeFile != null
        && storeFile.toAbsolutePath().normalize().equals(output.toAbsolutePath().normalize())) {
      throw new UsageException("--out would write over the fits in " + storeFile);
    }
  }
}
