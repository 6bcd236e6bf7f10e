package io.catchflow.models.statespace;

import io.catchflow.models.statespace.LogPrior.Lognormal;
import java.util.List;

/**
 * Observations of one kind, joined to the years of catch.
 *
 * @param name for messages
 */
record Series(String name, Scale scale, List<Value> values) {
  /** What a value measures. */
  enum Scale {
    /** q (B/Bmsy)^beta, with q unknown. */
    RELATIVE,
    /** B over the largest catch. */
    BIOMASS,
    /** B/Bmsy. */
    BMSY,
    /** B/K. Such a series is a prior, and gets no extra variance. */
    CAPACITY
  }

  /**
   * One observation.
   *
   * @param year counted from the first year of catch; the year after the last is its end
   * @param share of that year gone by, from 0 to under 1
   * @param variance of the log, as stated
   */
  record Value(int year, double share, double log, double variance) {
    /** The last start-of-year biomass that it depends on. */
    int lastState() {
      return share > 0 ? year + 1 : year;
    }
  }

  /** A lognormal prior on B/K at the start of a year. */
  static Series depletion(int year, Lognormal prior) {
    return new Series(
        "prior",
        Scale.CAPACITY,
        List.of(new Value(year, 0, prior.mean(), prior.sd() * prior.sd())));
  }
}
