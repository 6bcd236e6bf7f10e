package io.catchflow.models.catchonly;

import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.CatchSeries;
import java.util.Optional;

/** What a model that steps biomass from year to year needs of a catch series. */
public final class SeriesRequirements {
  static final int MIN_YEARS_ABOVE_ZERO = 10;
  static final int MAX_GAP_YEARS = 3;
  static final int MAX_FILLED_PERCENT = 25;

  private SeriesRequirements() {}

  /** The reason why the series cannot be fitted, if there is one. */
  public static Optional<NoEstimate> unmet(CatchSeries catches) {
    if (catches.yearsAboveZero() < MIN_YEARS_ABOVE_ZERO) {
      return Optional.of(
          new NoEstimate(
              Reason.TOO_SHORT,
              "Years with a catch above zero: %s, of the %s needed. Add earlier years."
                  .formatted(catches.yearsAboveZero(), MIN_YEARS_ABOVE_ZERO)));
    }
    int filled = catches.filledYears().size();
    if (catches.longestGap() > MAX_GAP_YEARS
        || 100 * filled > MAX_FILLED_PERCENT * catches.length()) {
      return Optional.of(
          new NoEstimate(
              Reason.TOO_MANY_GAPS,
              ("%s of %s years have no figure, up to %s in a row; the limits are %s%% and %s in a"
                      + " row. Supply those years, as 0 if nothing was caught, or withdraw the"
                      + " years before the gap.")
                  .formatted(
                      filled,
                      catches.length(),
                      catches.longestGap(),
                      MAX_FILLED_PERCENT,
                      MAX_GAP_YEARS)));
    }
    return Optional.empty();
  }
}
