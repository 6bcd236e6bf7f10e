package io.catchflow.models.ensemble;

import io.catchflow.models.stock.Assessment;

/**
 * An earlier assessment, and what the series and the catch say has happened since. Stored models
 * hold coefficients for these terms, in this order.
 *
 * @param assessed ln(B/Bmsy) then
 * @param change in ln B since, by the series
 * @param changeSd the uncertainty of that change
 * @param unseen the share of the change's variance that the series leave unexplained
 * @param carried the assessment brought up to date from catch alone
 * @param fromSeries the median without the assessment
 */
record AnchoredCase(
    double assessed,
    double change,
    double changeSd,
    double unseen,
    Forecast carried,
    double fromSeries) {
  static final int TERMS = 8;
  static final int DIFFICULTY_TERMS = 4;

  /** Takes the assessment as exact, whatever its CV. It is from before the case's year. */
  static AnchoredCase of(Assessment past, SeriesCase now, CarryForward carry, double fromSeries) {
    Abundance abundance = now.abundance();
    int year = now.year().shape().year;
    double variance = abundance.changeVariance(past.year(), year);
    return new AnchoredCase(
        StrictMath.log(past.bbmsy()),
        Numbers.clamp(abundance.at(year) - abundance.at(past.year()), -4, 4),
        Math.sqrt(variance),
        variance / (abundance.stepSd * abundance.stepSd * (year - past.year())),
        carry.forecast(
            new Assessment(past.year(), past.bbmsy(), null), now.year(), now.catchOnly()),
        fromSeries);
  }

  /** ln(B/Bmsy) now, if the series were exact. */
  double moved() {
    return assessed + change;
  }

  /** The terms of the regression for what {@link #moved} misses. With an exact series all are 0. */
  double[] terms() {
    double byCatch = carried.median - assessed;
    double doubt = Math.min(changeSd, 1);
    double gap = Numbers.clamp(fromSeries - moved(), -3, 3);
    return new double[] {
      doubt,
      doubt * unseen,
      change * Math.sqrt(unseen),
      change * unseen,
      byCatch * unseen,
      byCatch * Math.sqrt(unseen),
      gap * doubt,
      gap * doubt * unseen
    };
  }

  double[] difficulty() {
    return new double[] {
      1,
      StrictMath.log(carried.width()),
      StrictMath.log(Numbers.clamp(changeSd, 0.02, 2)),
      StrictMath.log(Math.max(unseen, 0.005))
    };
  }
}
