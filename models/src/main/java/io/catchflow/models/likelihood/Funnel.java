package io.catchflow.models.likelihood;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Point refits on every run of consecutive years, to show how estimates settle as a series grows.
 *
 * <p>A stock with a relative index is refitted by {@code observation-error}. If its start is K, a
 * window keeps the earlier catch and only the index is cut. A stock with only a biomass series is
 * refitted by the regression of {@code external}, with independent errors.
 */
public final class Funnel {
  /** The shortest window, in years. */
  static final int MIN_YEARS = 5;

  /**
   * One refit, on the calendar years from the first to the last.
   *
   * @param curve gives Bmsy, Fmsy and MSY; null exactly when there is a failure
   */
  public record Window(
      int firstYear, int lastYear, @Nullable ProductionCurve curve, @Nullable Reason failure) {
    public int length() {
      return lastYear - firstYear + 1;
    }
  }

  private Funnel() {}

  /** The windows by length and then by first year; none if the stock has no usable series. */
  public static List<Window> of(Stock stock, FitContext context) {
    return squares(stock, context).map(Funnel::windows).orElse(List.of());
  }

  /** The sum of squares that the diagnostics look at. */
  static Optional<SumOfSquares> squares(Stock stock, FitContext context) {
    return ObservationError.squares(stock, context)
        .map(SumOfSquares.class::cast)
        .or(() -> BiomassSeries.of(stock).map(series -> External.squares(series, context)));
  }

  private static List<Window> windows(SumOfSquares all) {
    IntSummaryStatistics years = all.years();
    List<Window> windows = new ArrayList<>();
    for (int length = MIN_YEARS; length <= years.getMax() - years.getMin() + 1; length++) {
      for (int first = years.getMin(); first + length - 1 <= years.getMax(); first++) {
        windows.add(refit(all, first, first + length - 1));
      }
    }
    return List.copyOf(windows);
  }

  private static Window refit(SumOfSquares all, int firstYear, int lastYear) {
    SumOfSquares squares = all.window(firstYear, lastYear);
    if (squares.degreesOfFreedom() < 1) {
      return new Window(firstYear, lastYear, null, Reason.NO_SERIES);
    }
    Minimum best = squares.minimum();
    return squares
        .refusal(best)
        .map(refusal -> new Window(firstYear, lastYear, null, refusal.reason()))
        .orElseGet(() -> new Window(firstYear, lastYear, squares.curve(best.position()), null));
  }
}
