package io.catchflow.models.catchonly;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.stock.Range;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfcx;

/** The logarithm of a normal distribution's mass within a range, and its two derivatives. */
record NormalMass(double log, double byMean, double bySd) {
  private static final double ROOT_2 = Math.sqrt(2);
  private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

  /** Stays finite however far into a tail the range lies. */
  static NormalMass within(Range range, double mean, double sd) {
    // Mirrored if need be, so that the far end is above the mean.
    double sign = mean <= range.at(0.5) ? 1 : -1;
    double near = sign * ((sign > 0 ? range.min() : range.max()) - mean) / sd;
    double far = near + range.width() / sd;
    // The mass and the densities are all multiplied by exp(shift), against underflow.
    double shift = near > 1 ? near * near / 2 : 0;
    double mass = above(near, shift) - above(far, shift);
    double atNear = PEAK * PortableMath.exp(shift - near * near / 2);
    double atFar = PEAK * PortableMath.exp(shift - far * far / 2);
    return new NormalMass(
        PortableMath.log(mass) - shift,
        sign * (atNear - atFar) / (mass * sd),
        (near * atNear - far * atFar) / (mass * sd));
  }

  /** exp(shift) times the mass above z, by those branches of the library that call no Math.exp. */
  private static double above(double z, double shift) {
    double scaled = Math.abs(z) / ROOT_2;
    if (scaled < 0.5) {
      return (1 - Erf.value(z / ROOT_2)) / 2;
    }
    double tail = Erfcx.value(scaled) * PortableMath.exp(shift - z * z / 2) / 2;
    return z > 0 ? tail : 1 - tail;
  }
}
