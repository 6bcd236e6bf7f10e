package io.catchflow.studies.learning;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Stock;
import io.catchflow.processors.progress.Progress;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.schemas.Recipe;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes, on every core, the fits that no model changes. The stocks' contexts keep them for this
 * command, and a store for the next.
 */
public final class Fits implements Closeable {
  private static final int STOP_TIMEOUT_SECONDS = 30;

  private final Recipe recipe;
  private final Progress progress;
  private final Consumer<String> say;
  private final @Nullable FitStore store;
  private final ExecutorService threads;

  private record Work(boolean stored, long cpuNanos) {}

  /**
   * Opens the store.
   *
   * @param storeFile null to keep nothing
   * @param threadCount zero for one on each core
   */
  public Fits(
      Recipe recipe,
      @Nullable Path storeFile,
      int threadCount,
      Progress progress,
      Consumer<String> say)
      throws IOException {
    this.recipe = recipe;
    this.progress = progress;
    this.say = say;
    store = storeFile == null ? null : new FitStore(storeFile);
    threads =
        Executors.newFixedThreadPool(
            threadCount > 0 ? threadCount : Runtime.getRuntime().availableProcessors());
  }

  /**
   * The methods asked for, without those that the model changes.
   *
   * @param superensemble whether the ensemble consults its members, which are then needed too
   */
  public static List<StatusMethod> needed(List<StatusMethod> asked, boolean superensemble) {
    boolean consults = superensemble && asked.stream().anyMatch(Ensemble.class::isInstance);
    return StatusMethods.all().stream()
        .filter(method -> !MethodCatalogue.usesModel(method))
        .filter(m -> asked.contains(m) || (consults && MethodCatalogue.members().contains(m)))
        .toList();
  }

  public void make(List<KnownStock> stocks, List<StatusMethod> methods) throws IOException {
    for (StatusMethod method : methods) {
      say.accept("Fitting %s to %s stocks".formatted(method.name(), stocks.size()));
      fit(method, stocks);
    }
  }

  private void fit(StatusMethod method, List<KnownStock> stocks) throws IOException {
    String settings = settingsOf(method, recipe);
    List<Future<Work>> jobs = new ArrayList<>();
    stocks.forEach(known -> jobs.add(threads.submit(() -> fit(method, settings, known))));
    int stored = 0;
    long cpuNanos = 0;
    for (int done = 0; done < jobs.size(); done++) {
      Work work = finished(jobs.get(done));
      stored += work.stored() ? 1 : 0;
      cpuNanos += work.cpuNanos();
      progress.update(method.name(), done + 1L, jobs.size());
    }
    say.accept(
        "%s: %s from the store, and %s made in %s s of CPU"
            .formatted(method.name(), stored, jobs.size() - stored, Math.round(cpuNanos / 1e9)));
  }

  private Work fit(StatusMethod method, String settings, KnownStock known) throws IOException {
    Stock stock = known.assessed().stock();
    FitContext context = known.assessed().context();
    // The empty line is part of the keys that stores already hold.
    String all = String.join("\n", settings, Fingerprints.of(known.input()), "", known.id());
    String key = Fingerprints.of(all.getBytes(StandardCharsets.UTF_8));
    Optional<Outcome> earlier = store == null ? Optional.empty() : store.find(key);
    if (earlier.isPresent()) {
      context.remember(method, stock, earlier.get());
      return new Work(true, 0);
    }
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Outcome outcome = context.outcomeOrFailure(method, stock);
    long cpuNanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    // A method that broke may be mended without a new version.
    boolean broke =
        outcome instanceof Outcome.NoEstimate no && no.reason() == Outcome.Reason.FAILED;
    if (store != null && !broke) {
      store.add(key, outcome);
    }
    return new Work(false, cpuNanos);
  }

  /** All of the recipe that can change the method's fit, which other methods' options cannot. */
  private static String settingsOf(StatusMethod method, Recipe recipe) {
    Map<String, Double> options = new TreeMap<>(recipe.getOptions());
    StatusMethods.all().stream()
        .flatMap(other -> other.options().stream())
        .filter(option -> !method.options().contains(option))
        .forEach(option -> options.remove(option.key()));
    return List.of(
            method.name(),
            method.version(),
            recipe.getSeed(),
            recipe.getOverfishedBelow(),
            recipe.getUnderfishedAbove(),
            options)
        .toString();
  }

  private static Work finished(Future<Work> job) throws IOException {
    try {
      return job.get();
    } catch (InterruptedException e) {
      throw new InterruptedIOException("stopped");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IOException("a fit could not be kept", e.getCause());
    }
  }

  /** Ctrl-C interrupts the command's thread. */
  public static void requireNotStopped(Thread command) {
    if (command.isInterrupted()) {
      throw new UncheckedIOException(new InterruptedIOException("stopped"));
    }
  }

  /** Lets the fits under way reach the store, and starts no more. */
  @Override
  public void close() throws IOException {
    threads.shutdownNow();
    try {
      threads.awaitTermination(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      if (store != null) {
        store.close();
      }
    }
  }
}
