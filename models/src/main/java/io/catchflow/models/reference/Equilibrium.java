package io.catchflow.models.reference;

/**
 * The steady states of an age-structured stock: per-recruit curves times the recruitment that
 * replaces itself (Sissenwine and Shepherd 1987). A point that does not exist is NaN.
 */
public record Equilibrium(PerRecruit perRecruit, RecruitCurve curve) {
  /** The stock after a long time at one F. Biomass and yield are in the curve's unit of biomass. */
  public record State(
      double f,
      double yield,
      double spawningBiomass,
      double biomass,
      double recruits,
      double spr) {}

  /** The stock with this steepness, and an unfished spawning biomass of 1. */
  public static Equilibrium ofSteepness(
      PerRecruit perRecruit, RecruitCurve.Form form, double steepness, double shape) {
    double unfished = perRecruit.at(0).spawningBiomass();
    return new Equilibrium(perRecruit, RecruitCurve.ofSteepness(form, steepness, shape, unfished));
  }

  public State at(double f) {
    PerRecruit.Totals each = perRecruit.at(f);
    double spawners = curve.equilibriumSpawners(each.spawningBiomass());
    double recruits = curve.recruits(spawners);
    return new State(
        f,
        recruits * each.yield(),
        spawners,
        recruits * each.biomass(),
        recruits,
        perRecruit.spr(f));
  }

  /** The state of the greatest yield. There is none if yield rises with F for ever. */
  public State msy() {
    return at(Search.FISHING.innerPeak(f -> at(f).yield()));
  }

  /** The state with the most recruits beyond those that would replace an unfished spawner. */
  public State maximumExcessRecruitment() {
    return at(
        Search.FISHING.innerPeak(
            f -> {
              State state = at(f);
              return state.recruits() * (1 - state.spr());
            }));
  }

  /** The least F at which the stock cannot replace itself. */
  public double fcrash() {
    return curve.form() == RecruitCurve.Form.CONSTANT
        ? Double.NaN
        : Search.FISHING.firstFallTo(1, f -> curve.alpha() * perRecruit.at(f).spawningBiomass());
  }

  /** The F that holds spawning biomass at this share of the unfished. */
  public double holding(double depletion) {
    return Search.FISHING.firstFallTo(
        depletion * at(0).spawningBiomass(), f -> at(f).spawningBiomass());
  }
}
