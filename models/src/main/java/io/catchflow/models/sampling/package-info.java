/**
 * Samplers that know nothing of fish: {@link io.catchflow.models.sampling.Nuts} for a posterior
 * with a gradient, and {@link io.catchflow.models.sampling.TemperedImportanceSampler} for one of a
 * few dimensions with hard edges. Both count their work in evaluations, never in time, so a result
 * is a function of the posterior, the settings and the seed.
 */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.sampling;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
