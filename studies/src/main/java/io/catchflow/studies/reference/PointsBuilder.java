package io.catchflow.studies.reference;

import io.catchflow.models.reference.Equilibrium;
import io.catchflow.models.reference.PerRecruit;
import io.catchflow.models.reference.RecruitFit;
import io.catchflow.models.reference.StatedTargets;
import io.catchflow.models.reference.SteepnessPoints;
import io.catchflow.models.reference.WeightedF;
import io.catchflow.processors.cells.Cells;
import io.catchflow.studies.output.NumberTable;
import io.catchflow.studies.reference.PointsReport.Variant;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds each model's points to the report. */
record PointsBuilder(PointsReport report, StatedTargets targets) {
  private static final double USUAL_DEPLETION = 0.4;

  private static String percent(double share) {
    return Cells.text(BigDecimal.valueOf(share).movePointRight(2).doubleValue());
  }

  private double depletion() {
    return Objects.requireNonNullElse(targets.depletion(), USUAL_DEPLETION);
  }

  void production(String name, double steepness, SteepnessPoints points, @Nullable Double m) {
    String unit = m == null ? "_over_m" : "";
    double rate = Objects.requireNonNullElse(m, 1.0);
    report
        .variant("production", name)
        .put("steepness", steepness)
        .put("alpha_over_m", points.compensation())
        .put("fmsy_over_m", points.fmsyOverM())
        .put("fmsy" + unit, rate * points.fmsyOverM())
        .put("bmsy_over_b0", points.bmsyOverB0())
        .put("msy_over_b0" + unit, rate * points.fmsyOverM() * points.bmsyOverB0())
        .put("spr_msy", points.sprMsy())
        .put("f_b" + percent(depletion()) + unit, rate * points.overMHolding(depletion()))
        .put("fcrash" + unit, rate * points.fcrashOverM());
  }

  void warnOfTargets(String name, double sprMsy, double bmsyOverB0) {
    targets
        .againstMsy(sprMsy, bmsyOverB0)
        .forEach(warning -> report.note("Warning (" + name + "): " + warning.message()));
  }

  void perRecruit(PerRecruit stock, boolean hasSpawners) {
    Variant points =
        report.variant("per-recruit", "value").put("fmax", stock.fmax()).put("f0.1", stock.f01());
    points
        .put("ypr_at_fmax", stock.at(stock.fmax()).yield())
        .put("ypr_at_f0.1", stock.at(stock.f01()).yield());
    if (hasSpawners) {
      points.put("ssbpr_unfished", stock.at(0).spawningBiomass());
      Stream.of(0.2, 0.3, 0.4, targets.spr())
          .filter(Objects::nonNull)
          .forEach(spr -> points.put("f_spr" + percent(spr), stock.leavingSpr(spr)));
    }
  }

  static NumberTable perRecruitCurves(PerRecruit stock) {
    NumberTable curves = new NumberTable("f", "ypr", "ssbpr", "biomass_per_recruit", "spr");
    for (int step = 0; step <= 200; step++) {
      double f = step / 100.0;
      PerRecruit.Totals totals = stock.at(f);
      curves.add(f, totals.yield(), totals.spawningBiomass(), totals.biomass(), stock.spr(f));
    }
    return curves;
  }

  /** Returns the state at MSY. The stock's unfished spawning biomass is 1. */
  Equilibrium.State ageStructured(String name, double steepness, Equilibrium stock) {
    Equilibrium.State msy = stock.msy();
    Equilibrium.State excess = stock.maximumExcessRecruitment();
    report
        .variant("age-structured", name)
        .put("steepness", steepness)
        .put("fmsy", msy.f())
        .put("ssbmsy_over_ssb0", msy.spawningBiomass())
        .put("msy_over_ssb0", msy.yield())
        .put("spr_msy", msy.spr())
        .put("f_mer", excess.f())
        .put("spr_mer", excess.spr())
        .put("f_b" + percent(depletion()), stock.holding(depletion()))
        .put("fcrash", stock.fcrash());
    if (Double.isNaN(msy.f())) {
      report.note(
          "Where fmsy is none, yield rises with any F: the gear takes fish so late that fishing"
              + " cannot hurt recruitment.");
    }
    return msy;
  }

  void stockRecruit(PerRecruit perRecruit, List<RecruitFit> fits) {
    for (RecruitFit fit : fits) {
      String name =
          Cells.text(fit.curve().form()).replace('_', '-') + " " + Cells.text(fit.noise());
      Equilibrium stock = new Equilibrium(perRecruit, fit.curve());
      Equilibrium.State msy =
          fit.bound() == RecruitFit.Bound.SIZE ? stock.at(Double.NaN) : stock.msy();
      report
          .variant("stock-recruit", name)
          .put("aic", fit.aic())
          .put("aic_weight", Math.rint(1e6 * fit.weightAmong(fits)) / 1e6)
          .put("alpha", fit.curve().alpha())
          .put("steepness", fit.curve().steepness(perRecruit.at(0).spawningBiomass()))
          .put("fmsy", msy.f())
          .put("msy", msy.yield())
          .put("ssbmsy", msy.spawningBiomass())
          .put("bmsy", msy.biomass())
          .put("spr_msy", msy.spr())
          .put("fcrash", stock.fcrash());
      switch (fit.bound()) {
        case SIZE ->
            report.note("On a bound (" + name + "): recruits never level off, so there is no MSY.");
        case SLOPE ->
            report.note(
                "On a bound ("
                    + name
                    + "): recruits never fall off, so Fmsy rests on growth alone.");
        case SHAPE ->
            report.note("On a bound (" + name + "): the data do not settle the curve's shape.");
        case NONE -> {}
      }
      if (stock.at(0).spawningBiomass() == 0) {
        report.note(
            "Warning ("
                + name
                + "): the stock cannot replace itself even unfished. Is recruits times weight in"
                + " the unit of ssb?");
      }
    }
  }

  void weightedF(WeightedF f) {
    double difference = f.observed() - f.equilibrium();
    report
        .variant("weighted-f", "value")
        .put("fbw", f.observed())
        .put("fbw_equilibrium", f.equilibrium())
        .put("difference", difference);
    for (WeightedF.Age age : f.ages()) {
      report
          .variant("weighted-f-by-age", "age " + age.age())
          .put("biomass_share", age.share())
          .put("equilibrium_share", age.equilibriumShare())
          .put(
              "share_of_difference",
              Math.abs(difference) < 1e-12 ? Double.NaN : age.contribution() / difference);
    }
  }
}
