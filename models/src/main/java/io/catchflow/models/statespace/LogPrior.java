package io.catchflow.models.statespace;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.stock.Range;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The prior of a positive parameter, seen from an unbounded coordinate u that the sampler moves.
 * Values of u from -1 to 1 are plausible ones.
 */
sealed interface LogPrior {
  /** Standard normal quantiles. */
  double Z_90 = 1.2815515655446004;

  double Z_975 = 1.959963984540054;

  /** The logarithm of the parameter. */
  double log(double u);

  /** The derivative of {@link #log}. */
  double slope(double u);

  /** The log density of u, up to a constant. */
  double logDensity(double u);

  /** The derivative of {@link #logDensity}. */
  double score(double u);

  /** A prior that integrates to one, and so can be drawn from. */
  sealed interface Proper extends LogPrior {
    /** A draw of u. */
    double draw(UniformRandomProvider random);
  }

  /** Flat in the logarithm, without bounds. */
  record Flat() implements LogPrior {
    @Override
    public double log(double u) {
      return u;
    }

    @Override
    public double slope(double u) {
      return 1;
    }

    @Override
    public double logDensity(double u) {
      return 0;
    }

    @Override
    public double score(double u) {
      return 0;
    }
  }

  /** A lognormal, by the mean and SD of the logarithm. With an SD of zero it is a known value. */
  record Lognormal(double mean, double sd) implements Proper {
    static Lognormal known(double value) {
      return new Lognormal(StrictMath.log(value), 0);
    }

    static Lognormal around(double median, double sd) {
      return new Lognormal(StrictMath.log(median), sd);
    }

    /** The one for which the range's ends lie z SDs either side of the median. */
    static Lognormal spanning(Range range, double z) {
      double low = StrictMath.log(range.min());
      double high = StrictMath.log(range.max());
      return new Lognormal((low + high) / 2, (high - low) / (2 * z));
    }

    /** The central 95%. */
    Range interval() {
      return new Range(StrictMath.exp(log(-Z_975)), StrictMath.exp(log(Z_975)));
    }

    @Override
    public double log(double u) {
      return mean + sd * u;
    }

    @Override
    public double slope(double u) {
      return sd;
    }

    @Override
    public double logDensity(double u) {
      return -u * u / 2;
    }

    @Override
    public double score(double u) {
      return -u;
    }

    @Override
    public double draw(UniformRandomProvider random) {
      return ZigguratSampler.NormalizedGaussian.of(random).sample();
    }
  }

  /**
   * Uniform from low to high, with u the logit of the way between them.
   *
   * @param logarithmic whether it is the parameter's logarithm that is uniform between them
   */
  record Bounded(double low, double high, boolean logarithmic) implements Proper {
    static Bounded uniform(Range range) {
      return new Bounded(range.min(), range.max(), false);
    }

    static Bounded logUniform(Range range) {
      return new Bounded(StrictMath.log(range.min()), StrictMath.log(range.max()), true);
    }

    private static double share(double u) {
      return 1 / (1 + PortableMath.exp(-u));
    }

    @Override
    public double log(double u) {
      double value = low + (high - low) * share(u);
      return logarithmic ? value : PortableMath.log(value);
    }

    @Override
    public double slope(double u) {
      double share = share(u);
      double slope = (high - low) * share * (1 - share);
      return logarithmic ? slope : slope / (low + (high - low) * share);
    }

    @Override
    public double logDensity(double u) {
      double share = share(u);
      return PortableMath.log(share * (1 - share));
    }

    @Override
    public double score(double u) {
      return 1 - 2 * share(u);
    }

    @Override
    public double draw(UniformRandomProvider random) {
      double share = random.nextDouble(Double.MIN_NORMAL, 1);
      return PortableMath.log(share / (1 - share));
    }
  }

  /** An SD s for which 1/s^2 is gamma, with a whole shape. Here 1/s^2 = e^-u shape/rate. */
  record GammaPrecision(int shape, double rate) implements Proper {
    /** The central 95% of s, by the approximation of Wilson and Hilferty. */
    Range interval() {
      return new Range(quantile(Z_975), quantile(-Z_975));
    }

    private double quantile(double z) {
      double root = 1 - 1.0 / (9 * shape) + z / Math.sqrt(9 * shape);
      return Math.sqrt(rate / (shape * root * root * root));
    }

    @Override
    public double log(double u) {
      return (u + PortableMath.log(rate / shape)) / 2;
    }

    @Override
    public double slope(double u) {
      return 0.5;
    }

    @Override
    public double logDensity(double u) {
      return -shape * (u + PortableMath.exp(-u));
    }

    @Override
    public double score(double u) {
      return shape * (PortableMath.exp(-u) - 1);
    }

    @Override
    public double draw(UniformRandomProvider random) {
      double sum = 0;
      for (int i = 0; i < shape; i++) {
        sum += ZigguratSampler.Exponential.of(random).sample();
      }
      return -PortableMath.log(sum / shape);
    }
  }
}
