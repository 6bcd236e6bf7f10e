package io.catchflow.models.stock;

import org.jspecify.annotations.Nullable;

/**
 * The evidence that a method may use. It has no name or id, so that no method can lean on one.
 *
 * @param area an FAO area ({@code 27}) or a large marine ecosystem ({@code LME22})
 */
public record Stock(
    CatchSeries catches, Traits traits, PriorOverrides priors, @Nullable String area) {}
