package io.catchflow.app.learning;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.status.StatusMethod;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;

/** Makes, on every core, the fits that no model changes. The stocks' contexts keep them. */
public final class Fits {
  private Fits() {}

  public static void makeOnce(
      List<KnownStock> stocks, List<StatusMethod> asked, Consumer<String> progress) {
    boolean ensemble = asked.stream().anyMatch(Ensemble.class::isInstance);
    Thread command = Thread.currentThread();
    for (StatusMethod method : StatusMethods.all()) {
      boolean needed =
          asked.contains(method) || (ensemble && StatusMethods.members().always().contains(method));
      if (needed && !StatusMethods.usesModel(method)) {
        progress.accept("Fitting %s to %s stocks".formatted(method.name(), stocks.size()));
        stocks.parallelStream()
            .map(KnownStock::assessed)
            .forEach(
                stock -> {
                  requireNotStopped(command);
                  stock.context().outcomeOrFailure(method, stock.stock());
                });
      }
    }
  }

  /** Ctrl-C interrupts the command's thread. */
  public static void requireNotStopped(Thread command) {
    if (command.isInterrupted()) {
      throw new UncheckedIOException(new InterruptedIOException("stopped"));
    }
  }
}
