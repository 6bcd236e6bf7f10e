package io.catchflow.app.learning;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.AssessedStock;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.ensemble.Members;
import io.catchflow.models.ensemble.Training;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Stock;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes, on every core, the fits that no model changes. The stocks' contexts keep them. */
public final class Fits {
  private Fits() {}

  public static void makeOnce(
      List<KnownStock> stocks, List<StatusMethod> asked, Consumer<String> progress) {
    boolean ensemble = asked.stream().anyMatch(Ensemble.class::isInstance);
    Members members = StatusMethods.members();
    for (StatusMethod method : StatusMethods.all()) {
      boolean member =
          ensemble
              && (members.always().contains(method)
                  || (method.equals(members.production()) && haveSeries(stocks)));
      if ((member || asked.contains(method)) && !StatusMethods.usesModel(method)) {
        progress.accept("Fitting %s to %s stocks".formatted(method.name(), stocks.size()));
        fit(method, stocks, stock -> Optional.of(stock.stock()));
      }
    }
  }

  /** Makes the fits that learning to read series needs. */
  public static void makeForSurveys(List<KnownStock> stocks, Consumer<String> progress) {
    StatusMethod method = StatusMethods.members().production();
    if (method != null) {
      progress.accept("Fitting %s to a simulated survey of each stock".formatted(method.name()));
      fit(method, stocks, Training::surveyed);
    }
  }

  /** Whether any stock has an index or a biomass series. */
  public static boolean haveSeries(List<KnownStock> stocks) {
    return stocks.stream().anyMatch(stock -> !stock.assessed().stock().indices().isEmpty());
  }

  private static void fit(
      StatusMethod method, List<KnownStock> stocks, Function<AssessedStock, Optional<Stock>> view) {
    Thread command = Thread.currentThread();
    stocks.parallelStream()
        .map(KnownStock::assessed)
        .forEach(
            known -> {
              requireNotStopped(command);
              view.apply(known).ifPresent(stock -> known.context().outcomeOrFailure(method, stock));
            });
  }

  /** Ctrl-C interrupts the command's thread. */
  public static void requireNotStopped(Thread command) {
    if (command.isInterrupted()) {
      throw new UncheckedIOException(new InterruptedIOException("stopped"));
    }
  }
}
