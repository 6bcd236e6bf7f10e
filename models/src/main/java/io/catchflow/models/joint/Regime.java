package io.catchflow.models.joint;

import java.util.List;

/**
 * How closely a production curve describes a stock, as factors on its {@link StockDynamics}. The
 * posterior mixes the regimes by their marginal likelihood. So where the catch explains a precise
 * survey, the curve decides the status, and elsewhere the record of similar stocks does.
 *
 * @param fmsy noise in assessments hides part of the response to fishing, so a stock that follows
 *     its curve has a higher Fmsy than assessed stocks seem to
 * @param weight its prior probability, in any unit
 */
record Regime(double process, double catchError, double drift, double fmsy, double weight) {
  static final Regime USUAL = new Regime(1, 1, 1, 1, 1);

  /** In an order in which each fit is a good start for the next. */
  static final List<Regime> ALL =
      List.of(
          USUAL,
          new Regime(1, 1, 2, 1, 1),
          new Regime(2, 1, 2, 1, 0.5),
          // A stock that met a shock.
          new Regime(4, 1, 1, 1, 0.05),
          new Regime(2, 1, 0.5, 1, 0.5),
          new Regime(1, 1, 0.5, 1, 1),
          new Regime(0.5, 1, 1, 1, 0.5),
          // A stock that hardly answers to fishing, such as one that fails to rebuild.
          new Regime(1, 1, 1, 0.3, 2),
          new Regime(0.4, 1, 0.25, 2, 0.02),
          new Regime(0.1, 0.1, 0.1, 3, 0.002));

  /** Whether the stock follows its curve more closely than assessed stocks do. */
  boolean isClose() {
    return process < 0.5;
  }
}
