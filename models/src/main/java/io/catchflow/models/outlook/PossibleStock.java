package io.catchflow.models.outlook;

import java.util.function.DoubleSupplier;

/** One of a fit's equally likely stocks, at the start of a year whose catch is still open. */
public interface PossibleStock {
  double bbmsy();

  /** What fishing at Fmsy would take in this year. */
  double catchAtFmsyTonnes();

  /** Per year. */
  double fmsy();

  /** As much of this catch as the stock can supply. */
  double supplies(double tonnes);

  /**
   * The stock a year later.
   *
   * @param tonnes no more than it {@link #supplies}
   * @param normal gives independent standard normal numbers, of which it always takes as many
   */
  PossibleStock after(double tonnes, DoubleSupplier normal);
}
