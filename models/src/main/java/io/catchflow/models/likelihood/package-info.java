/**
 * Production models fitted by likelihood or least squares: {@code observation-error}, {@code
 * external}, {@code state-space} and {@code process-error}, with the diagnostics and the
 * meta-analysis of shapes that are built on their likelihoods.
 */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.likelihood;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
