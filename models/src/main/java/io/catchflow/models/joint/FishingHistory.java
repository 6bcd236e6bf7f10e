package io.catchflow.models.joint;

import io.catchflow.models.stock.CatchSeries;
import java.util.Arrays;

/**
 * A stock's catch as the model reads it: a level, which the state explains, and each year's true
 * catch as a multiple of that. So an odd year or a zero removes exactly what was caught, and says
 * nothing else of the stock.
 *
 * <p>Up to {@link #lastTelling} the catch is also evidence: pressure changes gradually, so a
 * falling catch hints at a falling stock. After that year it is only a removal.
 */
public final class FishingHistory {
  /** A year's catch may lie this far beyond both of its neighbours' before it counts as odd. */
  public static final double ODD_FACTOR = 1.25;

  /** The lowest level, as a share of the largest. */
  private static final double FLOOR = 0.001;

  private static final double AVAILABILITY_SHARE = 0.35;
  private static final double MODERATE_CHANGE = 0.6;

  final int firstYear;
  final int lastYear;
  final int lastTelling;
  private final double[] logLevels;
  private final double[] multiples;

  /** Reads a series that is not empty, and holds the year {@code lastTelling}. */
  public FishingHistory(CatchSeries catches, int lastTelling) {
    firstYear = catches.firstYear();
    lastYear = catches.lastYear();
    this.lastTelling = lastTelling;
    double[] levels = new double[catches.length()];
    Arrays.setAll(levels, catches::tonnes);
    double[] telling =
        OddYears.tempered(Arrays.copyOf(levels, lastTelling - firstYear + 1), ODD_FACTOR);
    System.arraycopy(telling, 0, levels, 0, telling.length);
    double floor = FLOOR * Arrays.stream(telling).max().orElseThrow();
    Arrays.setAll(levels, t -> Math.max(levels[t], floor));
    logLevels = Arrays.stream(levels).map(StrictMath::log).toArray();
    multiples = new double[levels.length];
    Arrays.setAll(multiples, t -> catches.tonnes(t) / levels[t]);
  }

  private FishingHistory(FishingHistory whole) {
    firstYear = whole.firstYear;
    lastYear = whole.lastTelling;
    lastTelling = whole.lastTelling;
    logLevels = whole.logLevels;
    multiples = whole.multiples;
  }

  /** The history up to the last year in which the catch is evidence. */
  FishingHistory telling() {
    return new FishingHistory(this);
  }

  boolean has(int year) {
    return year >= firstYear && year <= lastYear;
  }

  /** The log of the level in tonnes; outside the series, that of its nearer end. */
  public double logLevel(int year) {
    return logLevels[Math.max(0, Math.min(lastYear, year) - firstYear)];
  }

  /**
   * The mean of the error d. Where the catch is only a removal, part of a moderate change in it is
   * still put down to the fish within reach of the gear, and the rest to F.
   */
  double expectedError(int year) {
    double change = year > lastTelling ? logLevel(year) - logLevel(lastTelling) : 0;
    return AVAILABILITY_SHARE * Math.max(-MODERATE_CHANGE, Math.min(MODERATE_CHANGE, change));
  }

  /** What the change in catch since {@link #lastTelling} does to ln(F/Fmsy) in a later year. */
  double pressureChange(int year) {
    return logLevel(year) - logLevel(lastTelling) - expectedError(year);
  }

  /** The year's catch over its level; 1 outside the series. */
  public double multiple(int year) {
    return has(year) ? multiples[year - firstYear] : 1;
  }
}
