package io.catchflow.models.joint;

/**
 * A normal observation of the logarithm of one quantity.
 *
 * @param year ignored for a quantity that does not change
 */
public record StateObservation(Quantity quantity, int year, double log, double sd) {
  /** What can be observed. */
  public enum Quantity {
    BBMSY,
    /** B/Bmsy but for the stock's own lasting departure from what is expected of it. */
    EXPECTED_BBMSY,
    FFMSY,
    MSY,
    BMSY,
    FMSY
  }
}
