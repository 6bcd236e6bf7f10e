package io.catchflow.models.reference;

import io.catchflow.models.reference.RecruitCurve.Form;

/**
 * The reference points that steepness fixes in the production model dB/dt = R(B) - (M + F) B. Rates
 * are in units of M, and biomass in units of the unfished B0.
 *
 * <p>Mangel et al. (2013), equations 13-22 and Appendix A.
 */
public final class SteepnessPoints {
  private final RecruitCurve curve;
  private final double fmsyOverM;

  /**
   * Works out the points.
   *
   * @param shape Shepherd's n, and 1 for the other forms
   * @throws IllegalArgumentException with the reason, if the form cannot have this steepness
   */
  public SteepnessPoints(Form form, double steepness, double shape) {
    curve = RecruitCurve.ofSteepness(form, steepness, shape, 1);
    fmsyOverM =
        form == Form.RICKER ? rickerRoot(curve.alpha()) : shepherdRoot(curve.alpha(), shape);
  }

  /** The root of f/(1 + f) = ln(a/(1 + f)). */
  private static double rickerRoot(double a) {
    return new Search(1e-9 * (a - 1), a - 1, 1)
        .firstFallTo(0, f -> StrictMath.log(a / (1 + f)) - f / (1 + f));
  }

  /** The positive root of f^2 + (2 + a(n - 1)) f = a - 1, which for n = 1 is sqrt(a) - 1. */
  private static double shepherdRoot(double a, double n) {
    double half = 1 + a * (n - 1) / 2;
    double root = Math.sqrt(half * half + a - 1);
    return half > 0 ? (a - 1) / (half + root) : root - half;
  }

  /** A quantile of the default prior on steepness: Beta(2, 2) on (0.2, 1), zero at both ends. */
  public static double priorQuantile(double level) {
    return 0.6 + 0.8 * StrictMath.sin(StrictMath.asin(2 * level - 1) / 3);
  }

  /** The ratio a = alpha/M. */
  public double compensation() {
    return curve.alpha();
  }

  public double fmsyOverM() {
    return fmsyOverM;
  }

  public double bmsyOverB0() {
    return curve.equilibriumSpawners(sprMsy());
  }

  /** Spawning biomass per recruit at Fmsy, over that without fishing. */
  public double sprMsy() {
    return 1 / (1 + fmsyOverM);
  }

  public double fcrashOverM() {
    return compensation() - 1;
  }

  /** The F/M that holds biomass at this share of B0, which is between 0 and 1. */
  public double overMHolding(double depletion) {
    return curve.recruits(depletion) / depletion - 1;
  }
}
