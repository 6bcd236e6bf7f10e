package io.catchflow.models.likelihood;

import io.catchflow.models.sampling.PortableMath;

/**
 * Keeps a predicted biomass above zero: the ratio u of next year's biomass to this year's becomes
 * (u + sqrt(u^2 + 4 f^2)) / 2, with f = 0.01. It adds 0.0001 at u = 1, and is smooth everywhere.
 */
final class SoftFloor {
  private static final double SQUARE = 0.01 * 0.01;

  private SoftFloor() {}

  /**
   * sqrt(u^2 + 4 f^2). The slope of {@link #log} is one over this, and its bend -u over its cube.
   */
  static double root(double u) {
    return Math.sqrt(u * u + 4 * SQUARE);
  }

  /** The logarithm of the floored ratio. */
  static double log(double u, double root) {
    return PortableMath.log(u > 0 ? (u + root) / 2 : 2 * SQUARE / (root - u));
  }
}
