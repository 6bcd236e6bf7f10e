package io.catchflow.readers.mapping;

/** What the columns of a wide table are to one another. */
public enum Arrangement {
  STOCKS,
  /** Fleets, months or ages of one stock, which are added up. */
  PARTS,
  REPORTERS
}
