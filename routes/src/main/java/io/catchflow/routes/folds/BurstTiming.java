package io.catchflow.routes.folds;

import java.time.Duration;

/**
 * How long a fold holds a change back, so that a burst of records gives one result.
 *
 * @param quietPeriod a key is published once it has had no record for this long
 * @param maxWait or once its first unpublished record is this old
 */
public record BurstTiming(Duration quietPeriod, Duration maxWait) {
  /** For a batch run, whose end is known: nothing is published until the fold is flushed. */
  public static final BurstTiming UNTIL_FLUSHED =
      new BurstTiming(Duration.ofDays(365), Duration.ofDays(365));
}
