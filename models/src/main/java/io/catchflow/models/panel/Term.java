package io.catchflow.models.panel;

import java.util.Locale;

/** The terms of the panel regression. Catch c is in units of the largest catch. */
public enum Term {
  INTERCEPT(-0.112),
  CATCH_NOW(-2.061),
  CATCH_1(0.7300),
  CATCH_2(0.5319),
  CATCH_3(0.4842),
  CATCH_4(0.4830),
  /** The peak's position in the developed period, from 1. */
  YEARS_TO_MAX(-0.0104),
  /** The least-squares slope of c over the period's first six years. */
  INITIAL_SLOPE(0.09815),
  MAX_CATCH_TONNES(-1.677e-7),
  MEAN_CATCH(-1.414),
  /** The year's catch over the largest up to and including it. */
  RUNNING_RATIO(1.726),
  SMALL_PELAGIC(-0.2294),
  DEMERSAL(-0.3584);

  private final double published;

  Term(double published) {
    this.published = published;
  }

  /** The coefficient in FAO Circular 1086, Table 2. */
  double published() {
    return published;
  }

  /** The term's place in a row of terms or coefficients. */
  @SuppressWarnings("EnumOrdinal")
  public int position() {
    return ordinal();
  }

  /** The name in a model file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
