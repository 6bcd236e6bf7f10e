package io.catchflow.models.diagnostics;

import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.Stock;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Refits without the last one, two or more years, and Mohn's (1999) rho.
 *
 * <pre>rho = mean over peels of (peel - full)/full, both in the peel's last year</pre>
 */
public record Retrospective(Estimate full, List<Peel> peels) {
  /** The refit without so many years. One that gave no estimate is left out of rho. */
  public record Peel(int yearsRemoved, Outcome outcome) {}

  /** The medians that are compared. */
  public enum Quantity {
    BBMSY(year -> year.bbmsy().q50()),
    FFMSY(year -> year.ffmsy() == null ? Double.NaN : year.ffmsy().q50());

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final ToDoubleFunction<YearStatus> median;

    Quantity(ToDoubleFunction<YearStatus> median) {
      this.median = median;
    }

    /** NaN if the fit has no such year. */
    public double in(Estimate fit, int year) {
      return fit.years().stream()
          .filter(y -> y.year() == year)
          .mapToDouble(median)
          .findAny()
          .orElse(Double.NaN);
    }
  }

  /** Fits the peels, in parallel. */
  public static Retrospective of(
      Stock stock, Estimate full, int peels, Function<Stock, Outcome> fit) {
    return new Retrospective(
        full,
        IntStream.rangeClosed(1, peels)
            .parallel()
            .mapToObj(years -> new Peel(years, fit.apply(Peels.peel(stock, years))))
            .toList());
  }

  /** One peel's term of rho; not finite if it has none. */
  public double relativeError(Peel peel, Quantity quantity) {
    return peel.outcome() instanceof Estimate fit
        ? quantity.in(fit, fit.last().year()) / quantity.in(full, fit.last().year()) - 1
        : Double.NaN;
  }

  /** NaN if no peel has a term. */
  public double mohnsRho(Quantity quantity) {
    return peels.stream()
        .mapToDouble(peel -> relativeError(peel, quantity))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
