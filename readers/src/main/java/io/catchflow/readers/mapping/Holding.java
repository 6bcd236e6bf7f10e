package io.catchflow.readers.mapping;

/** What the figures are, in a table whose header does not say. */
public enum Holding {
  LANDINGS,
  DISCARDS,
  EFFORT,
  INDEX,
  BIOMASS,
  /** The errors of the indices in a table that is named alike. */
  CV
}
