package io.catchflow.models.status;

import org.jspecify.annotations.Nullable;

/**
 * A stock's status in one year.
 *
 * @param bbmsy B/Bmsy at the start of the year
 * @param ffmsy the year's harvest rate C/B over Fmsy, if the method estimates it
 * @param overfishing the probability that F/Fmsy is above 1, if the method gives it
 */
public record YearStatus(
    int year,
    Summary bbmsy,
    @Nullable Summary ffmsy,
    ClassProbabilities probabilities,
    @Nullable Double overfishing) {
  /** A status without a probability of overfishing. */
  public YearStatus(
      int year, Summary bbmsy, @Nullable Summary ffmsy, ClassProbabilities probabilities) {
    this(year, bbmsy, ffmsy, probabilities, null);
  }
}
