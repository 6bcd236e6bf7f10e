package io.catchflow.readers.headings;

/**
 * What a heading says that its figures are. Those of catch run from the most telling to the least.
 */
public enum Quantity {
  TONNES,
  LANDINGS,
  CATCH,
  DISCARDS,
  WEIGHT,
  VALUE,
  /** It says nothing of the figures, but only whose they are: a stock, a fleet or a country. */
  UNSTATED,
  INDEX,
  BIOMASS,
  EFFORT,
  /** The standard error or coefficient of variation of another column. */
  ERROR,
  /** It tells the rows of one year apart, as a gear or a month does. */
  GROUPING,
  /** What often stands beside a catch, such as a quota, a price or a comment. */
  ASIDE,
  /** What belongs to another sort of table, such as recruitment or temperature. */
  FOREIGN;

  /** Whether the figures are, or may be, catch. */
  public boolean mayBeCatch() {
    return compareTo(UNSTATED) <= 0;
  }

  /** Whether the heading has a word for catch. */
  public boolean saysCatch() {
    return compareTo(DISCARDS) <= 0;
  }

  public boolean isSeries() {
    return this == INDEX || this == BIOMASS || this == EFFORT;
  }
}
