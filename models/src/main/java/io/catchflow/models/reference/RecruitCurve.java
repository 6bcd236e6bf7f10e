package io.catchflow.models.reference;

/**
 * Recruits R from spawning biomass S.
 *
 * <pre>
 * Beverton-Holt   R = alpha S / (1 + S/scale)
 * Ricker          R = alpha S exp(-S/scale)
 * Shepherd        R = alpha S / (1 + (S/scale)^(1/n))
 * constant        R = alpha
 * </pre>
 *
 * <p>Mangel et al. (2013), equations 1, 2 and 20.
 *
 * @param shape Shepherd's n, and 1 for the other forms
 */
public record RecruitCurve(Form form, double alpha, double scale, double shape) {
  /** The share of unfished biomass at which steepness is read. */
  private static final double FIFTH = 0.2;

  /** The families of curve. */
  public enum Form {
    BEVERTON_HOLT,
    RICKER,
    SHEPHERD,
    CONSTANT
  }

  /**
   * The curve with this steepness and an unfished spawning biomass of 1.
   *
   * @param unfishedPerRecruit the spawning biomass of one recruit that is never fished
   * @throws IllegalArgumentException with the reason, if the form cannot have this steepness
   */
  static RecruitCurve ofSteepness(
      Form form, double steepness, double shape, double unfishedPerRecruit) {
    double a = compensation(form, steepness, shape);
    double scale = form == Form.RICKER ? 1 / StrictMath.log(a) : StrictMath.pow(a - 1, -shape);
    return new RecruitCurve(form, a / unfishedPerRecruit, scale, shape);
  }

  /** The ratio a of recruits per spawner near extinction to those of the unfished stock. */
  static double compensation(Form form, double h, double shape) {
    if (!(h > FIFTH)) {
      throw new IllegalArgumentException(
          "steepness must be above 0.2, at which a stock only replaces itself, but is " + h);
    }
    if (form == Form.RICKER) {
      return StrictMath.pow(h / FIFTH, 1.25);
    }
    double crowding = StrictMath.pow(FIFTH, 1 / shape);
    if (form == Form.CONSTANT || h >= FIFTH / crowding) {
      throw new IllegalArgumentException(
          "for this curve a steepness of %s or more means infinite productivity, and it is %s"
              .formatted((float) (FIFTH / crowding), h));
    }
    return h * (1 - crowding) / (FIFTH - h * crowding);
  }

  public double recruits(double spawners) {
    return switch (form) {
      case BEVERTON_HOLT, SHEPHERD ->
          alpha * spawners / (1 + StrictMath.pow(spawners / scale, 1 / shape));
      case RICKER -> alpha * spawners * StrictMath.exp(-spawners / scale);
      case CONSTANT -> alpha;
    };
  }

  /** The spawning biomass that replaces itself when a recruit gives this much; zero if none can. */
  double equilibriumSpawners(double perRecruit) {
    double replacement = alpha * perRecruit;
    return switch (form) {
      case BEVERTON_HOLT, SHEPHERD -> scale * StrictMath.pow(Math.max(0, replacement - 1), shape);
      case RICKER -> scale * Math.max(0, StrictMath.log(replacement));
      case CONSTANT -> replacement;
    };
  }

  /** Recruitment at a fifth of unfished spawning biomass, over unfished recruitment. */
  public double steepness(double unfishedPerRecruit) {
    double unfished = equilibriumSpawners(unfishedPerRecruit);
    return recruits(FIFTH * unfished) / recruits(unfished);
  }
}
