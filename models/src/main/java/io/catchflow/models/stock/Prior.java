package io.catchflow.models.stock;

import java.util.Locale;

/**
 * A prior range that a stock's profile may override, in the columns {@code NAME_min} and {@code
 * NAME_max}. A new constant here is a new pair of columns.
 */
public enum Prior {
  /** The intrinsic growth rate, per year. Above 2 the yearly Schaefer model does not settle. */
  R(1e-4, 2),
  /** The carrying capacity, in tonnes. */
  K(1e-6, 1e18),
  /** B/K at the start of the first year with a catch. */
  START(0, 1),
  /** B/K at the start of the profile's {@code mid_year}. */
  MID(0, 1),
  /** B/K at the end of the last year fitted. */
  FINAL(0, 1),
  /** The bioeconomic equilibrium: the B/K above which effort grows, and below which it shrinks. */
  EQUILIBRIUM(0, 1),
  /** How fast effort responds to the distance from that equilibrium, per year. */
  EFFORT_RATE(1e-6, 1),
  /** The share of the biomass that the first year's effort would take. */
  START_EFFORT(1e-12, 1),
  /** The SD of the yearly error in log biomass, and in log effort unless that has its own. */
  PROCESS_SD(1e-3, 5),
  /** The SD of the yearly error in log effort. */
  EFFORT_SD(1e-3, 5),
  /** The SD of the yearly error in log catchability. */
  CATCHABILITY_SD(1e-3, 5);

  private final double lowest;
  private final double highest;

  Prior(double lowest, double highest) {
    this.lowest = lowest;
    this.highest = highest;
  }

  /** The values that an override may take. */
  public Range domain() {
    return new Range(lowest, highest);
  }

  /** The name in profiles and on results. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
