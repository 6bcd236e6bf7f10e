package io.catchflow.models.stock;

/** FAO's three classes of a stock's status, from the lowest biomass. */
public enum FaoClass {
  OVERFISHED,
  MAXIMALLY_SUSTAINABLY_FISHED,
  UNDERFISHED
}
