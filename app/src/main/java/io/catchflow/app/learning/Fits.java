package io.catchflow.app.learning;

import io.catchflow.app.cli.Console;
import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.status.StatusMethod;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Makes, on every core, the fits that no model changes. The stocks' contexts keep them. */
final class Fits {
  private Fits() {}

  static void makeOnce(List<KnownStock> stocks, List<StatusMethod> asked, Console console) {
    boolean ensemble = asked.stream().anyMatch(Ensemble.class::isInstance);
    Thread command = Thread.currentThread();
    for (StatusMethod method : StatusMethods.all()) {
      boolean needed =
          asked.contains(method) || (ensemble && StatusMethods.members().always().contains(method));
      if (needed && !StatusMethods.usesModel(method)) {
        console.say("Fitting %s to %s stocks".formatted(method.name(), stocks.size()));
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
  static void requireNotStopped(Thread command) {
    if (command.isInterrupted()) {
      throw new UncheckedIOException(new InterruptedIOException("stopped"));
    }
  }
}
