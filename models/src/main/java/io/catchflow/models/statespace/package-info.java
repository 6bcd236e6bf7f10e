/**
 * The Bayesian state-space production models, {@code bayes-schaefer} and {@code bayes-pella}. They
 * share one posterior, and differ in their priors and in the series that they read.
 */
@NullMarked
package io.catchflow.models.statespace;

import org.jspecify.annotations.NullMarked;
