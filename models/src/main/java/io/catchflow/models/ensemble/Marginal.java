package io.catchflow.models.ensemble;

import io.catchflow.models.status.Summary;

/** The published distribution of one quantity. */
sealed interface Marginal permits Forecast, StatedSpread {
  /** The quantile at the level of a standard normal number. */
  double at(double normal);

  /** The probability of a value under the limit. */
  double below(double limit);

  Summary summary();
}
