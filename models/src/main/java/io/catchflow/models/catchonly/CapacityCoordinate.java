package io.catchflow.models.catchonly;

import static io.catchflow.models.sampling.PortableMath.exp;
import static io.catchflow.models.sampling.PortableMath.log;

import io.catchflow.models.stock.Range;

/**
 * A coordinate u for a log-uniform K, in which one step size suits both a large and a small stock.
 *
 * <pre>1/K = low + (high - low) (1 - (1 + e^u)^-e),   e = b r / (b r + high - low)</pre>
 *
 * <p>Catch says little about a lightly fished stock, and there u is close to -ln K. It ties down
 * the MSY of a depleted stock, and there u is close to 1/(b r K): the narrow neck is stretched, and
 * r can move along it. The constant b changes the sampler's speed, never the posterior.
 */
final class CapacityCoordinate {
  /** One unit of u adds this many standard errors to the mean catch over r K. */
  private static final double STRETCH = 0.7;

  private final double low;
  private final double span;
  private final double scale;
  private final double collapse;

  private double rate;
  private double exponent;
  private double softplus;
  private double sigmoid;
  private double room;
  private double inverseK;

  CapacityCoordinate(Range logK, ScaledCatches catches) {
    low = StrictMath.exp(-logK.max());
    span = StrictMath.exp(-logK.min()) - low;
    double noise = Math.min(Math.max(catches.volatility(), 0.03), 1);
    scale = STRETCH * noise / Math.sqrt(catches.length()) / catches.mean();
    collapse = 0.25 / (scale * catches.mean());
  }

  /** A u from a large stock, at a share of 0, to one whose MSY is about the mean catch, at 1. */
  double start(double share) {
    return -2 + share * (collapse + 2);
  }

  /** Computes K, and returns the log prior density of u given r, up to a constant. */
  double place(double u, double r) {
    rate = r;
    exponent = scale * r / (scale * r + span);
    softplus = Math.max(u, 0) + log(1 + exp(-Math.abs(u)));
    sigmoid = exp(u - softplus);
    room = span * exp(-exponent * softplus);
    inverseK = low + Math.max(span - room, 0);
    return log(exponent / inverseK) - exponent * softplus + u - softplus;
  }

  double logK() {
    return -log(inverseK);
  }

  /** The derivative by u of the prior and of terms with the given derivative by ln K. */
  double byCoordinate(double byLogK) {
    return byDecay(byLogK) * exponent * sigmoid + 1 - sigmoid;
  }

  /** As {@link #byCoordinate}, by r at a fixed u. */
  double byRate(double byLogK) {
    return (byDecay(byLogK) * exponent * softplus + 1) * (1 - exponent) / rate;
  }

  /** The derivative by e ln(1 + e^u). */
  private double byDecay(double byLogK) {
    return -(byLogK + 1) * room / inverseK - 1;
  }
}
