package io.catchflow.models.stock;

import org.jspecify.annotations.Nullable;

/**
 * A stock's taxonomy and life history. Any part may be unknown.
 *
 * @param isscaap FAO's ISSCAAP group, such as 35 for herrings, sardines and anchovies
 * @param growthK the von Bertalanffy growth coefficient, per year
 * @param naturalMortality per year
 * @param steepness recruitment at a fifth of unfished biomass, over unfished recruitment
 */
public record Traits(
    @Nullable String order,
    @Nullable String family,
    @Nullable Integer isscaap,
    @Nullable String habitat,
    @Nullable Resilience resilience,
    @Nullable Double lmaxCm,
    @Nullable Double linfCm,
    @Nullable Double growthK,
    @Nullable Double naturalMortality,
    @Nullable Double maxAgeYears,
    @Nullable Double maturityYears,
    @Nullable Double steepness) {

  public static final Traits UNKNOWN =
      new Traits(null, null, null, null, null, null, null, null, null, null, null, null);
}
