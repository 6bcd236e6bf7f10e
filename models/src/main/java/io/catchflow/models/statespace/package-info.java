/**
 * The Bayesian state-space production models, {@code bayes-schaefer} and {@code bayes-pella}. They
 * share one posterior, and differ in their priors and in the series that they read.
 */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.statespace;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
