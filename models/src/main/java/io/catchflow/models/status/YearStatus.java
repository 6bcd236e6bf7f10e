package io.catchflow.models.status;

import org.jspecify.annotations.Nullable;

/**
 * A stock's status in one year.
 *
 * @param bbmsy B/Bmsy at the start of the year
 * @param ffmsy the year's harvest rate C/B over Fmsy, if the method estimates it
 */
public record YearStatus(
    int year, Summary bbmsy, @Nullable Summary ffmsy, ClassProbabilities probabilities) {}
