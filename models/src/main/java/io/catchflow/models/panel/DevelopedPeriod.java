package io.catchflow.models.panel;

import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import io.catchflow.models.stock.Trend;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A fishery from its first reported catch above 15% of the largest, and the regression's terms. */
public final class DevelopedPeriod {
  private static final double DEVELOPED = 0.15;
  private static final int MIN_YEARS = 7;
  private static final int MAX_FILLED_PERCENT = 10;
  private static final int LAGS = 4;
  private static final int INITIAL_YEARS = 6;

  private final Stock stock;
  private final int start;
  private final double[] scaled;

  public DevelopedPeriod(Stock stock) {
    this.stock = stock;
    double[] all = stock.catches().scaled();
    this.start =
        IntStream.range(0, all.length)
            .filter(t -> all[t] > DEVELOPED && !stock.catches().isFilled(t))
            .findFirst()
            .orElse(0);
    this.scaled = Arrays.copyOfRange(all, start, all.length);
  }

  /** The reason why the regression does not apply, if there is one. */
  Optional<NoEstimate> unfit() {
    CatchSeries catches = stock.catches();
    long filled = IntStream.range(start, catches.length()).filter(catches::isFilled).count();
    long fished =
        IntStream.range(start, catches.length())
            .filter(t -> !catches.isFilled(t) && catches.tonnes(t) > 0)
            .count();
    if (fished < MIN_YEARS) {
      return Optional.of(
          new NoEstimate(
              Reason.TOO_SHORT,
              ("Years with a catch above zero since it first passed 15%% of its peak: %s, of the %s"
                      + " needed. Add years, or use ensemble.")
                  .formatted(fished, MIN_YEARS)));
    }
    if (100 * filled >= (long) MAX_FILLED_PERCENT * scaled.length) {
      return Optional.of(
          new NoEstimate(
              Reason.TOO_MANY_GAPS,
              ("%s of the %s years since the catch first passed 15%% of its peak have no figure;"
                   + " they must be under %s%%. Supply those years, as 0 if nothing was caught, or"
                   + " use ensemble.")
                  .formatted(filled, scaled.length, MAX_FILLED_PERCENT)));
    }
    return Optional.empty();
  }

  /**
   * The value of each {@link Term}, in its order, by calendar year from the period's fifth. Empty
   * if the period is {@link #unfit}.
   */
  public SortedMap<Integer, double[]> terms() {
    SortedMap<Integer, double[]> years = new TreeMap<>();
    if (unfit().isPresent()) {
      return years;
    }
    double[] fixed = fixedTerms();
    double runningMax = 0;
    for (int t = 0; t < scaled.length; t++) {
      runningMax = Math.max(runningMax, scaled[t]);
      if (t >= LAGS) {
        double[] terms = fixed.clone();
        for (int lag = 0; lag <= LAGS; lag++) {
          terms[Term.CATCH_NOW.position() + lag] = scaled[t - lag];
        }
        terms[Term.RUNNING_RATIO.position()] = scaled[t] / runningMax;
        years.put(stock.catches().firstYear() + start + t, terms);
      }
    }
    return years;
  }

  private double[] fixedTerms() {
    double[] terms = new double[Term.values().length];
    terms[Term.INTERCEPT.position()] = 1;
    terms[Term.YEARS_TO_MAX.position()] = 1 + Trend.peak(scaled);
    terms[Term.INITIAL_SLOPE.position()] = Trend.slope(scaled, 0, INITIAL_YEARS);
    terms[Term.MAX_CATCH_TONNES.position()] = stock.catches().maxTonnes();
    terms[Term.MEAN_CATCH.position()] = Trend.mean(scaled, 0, scaled.length);
    group(stock.traits()).ifPresent(group -> terms[group.position()] = 1);
    return terms;
  }

  /** The species group's term. Large pelagics are the base level, and have none. */
  private static Optional<Term> group(Traits traits) {
    int isscaap = Objects.requireNonNullElse(traits.isscaap(), 0);
    if (isscaap == 35 || isscaap == 36) {
      return isscaap == 35 ? Optional.of(Term.SMALL_PELAGIC) : Optional.empty();
    }
    return switch (Objects.requireNonNullElse(traits.habitat(), "").toLowerCase(Locale.ROOT)) {
      case "small pelagic", "pelagic", "pelagic-neritic" -> Optional.of(Term.SMALL_PELAGIC);
      case "large pelagic", "pelagic-oceanic" -> Optional.empty();
      default -> Optional.of(Term.DEMERSAL);
    };
  }
}
