package io.catchflow.models.reference;

import io.catchflow.models.reference.RecruitCurve.Form;
import java.util.ArrayList;
import java.util.List;

/**
 * A stock-recruit curve fitted by maximum likelihood.
 *
 * <p>Likelihoods are densities of the recruits themselves, so that the two kinds of error can be
 * compared. A lognormal fit's curve is raised by exp(sd^2/2), to give mean recruitment.
 *
 * @param bound the end of the search at which the fit lies, if it does
 */
public record RecruitFit(RecruitCurve curve, Noise noise, double aic, Bound bound) {
  /** One more than the parameters of the largest curve and its error. */
  public static final int MIN_PAIRS = 5;

  private static final double SCALE_RANGE = 1000;
  private static final Search SHAPES = new Search(0.1, 10, 20);

  /** A spawning biomass and the recruits that it gave, both above zero. */
  public record Pair(double spawners, double recruits) {}

  /** How recruits scatter around the curve. */
  public enum Noise {
    NORMAL,
    LOGNORMAL
  }

  /** What the data leave open. */
  public enum Bound {
    NONE,
    /** Recruits do not fall off at low biomass, so the slope at the origin is unknown. */
    SLOPE,
    /** Recruits do not level off at high biomass, so the size of the stock is unknown. */
    SIZE,
    /** Shepherd's n is at an end of its range. */
    SHAPE
  }

  /** Every form under each kind of error. */
  public static List<RecruitFit> all(List<Pair> pairs) {
    List<RecruitFit> fits = new ArrayList<>();
    for (Form form : Form.values()) {
      for (Noise noise : Noise.values()) {
        double shape =
            form == Form.SHEPHERD ? SHAPES.peak(n -> -best(pairs, form, noise, n).aic()) : 1;
        fits.add(best(pairs, form, noise, shape));
      }
    }
    return fits;
  }

  /** This fit's Akaike weight among the fits, which include it. */
  public double weightAmong(List<RecruitFit> fits) {
    return 1 / fits.stream().mapToDouble(other -> StrictMath.exp((aic - other.aic) / 2)).sum();
  }

  private static RecruitFit best(List<Pair> pairs, Form form, Noise noise, double shape) {
    double most = pairs.stream().mapToDouble(Pair::spawners).max().orElseThrow();
    double least = pairs.stream().mapToDouble(Pair::spawners).min().orElseThrow();
    Search scales =
        new Search(form == Form.RICKER ? most / 30 : least / SCALE_RANGE, most * SCALE_RANGE, 60);
    double scale =
        form == Form.CONSTANT
            ? most
            : scales.peak(
                s ->
                    -profiled(pairs, new RecruitCurve(form, 1, s, shape), noise, Bound.NONE).aic());
    Bound bound = shape == SHAPES.from() || shape == SHAPES.to() ? Bound.SHAPE : Bound.NONE;
    if (scale == scales.from() || scale == scales.to()) {
      bound = scale == scales.to() ? Bound.SIZE : Bound.SLOPE;
    }
    return profiled(pairs, new RecruitCurve(form, 1, scale, shape), noise, bound);
  }

  /** Given the rest of a curve, alpha and the SD have closed forms. */
  private static RecruitFit profiled(
      List<Pair> pairs, RecruitCurve unit, Noise noise, Bound bound) {
    int n = pairs.size();
    double[] seen = pairs.stream().mapToDouble(Pair::recruits).toArray();
    double[] form = pairs.stream().mapToDouble(pair -> unit.recruits(pair.spawners())).toArray();
    boolean log = noise == Noise.LOGNORMAL;
    double cross = 0;
    double square = 0;
    for (int i = 0; i < n; i++) {
      cross += log ? StrictMath.log(seen[i] / form[i]) : seen[i] * form[i];
      square += log ? 1 : form[i] * form[i];
    }
    double alpha = log ? StrictMath.exp(cross / square) : cross / square;
    double variance = 0;
    double jacobian = 0;
    for (int i = 0; i < n; i++) {
      double error = log ? StrictMath.log(seen[i] / (alpha * form[i])) : seen[i] - alpha * form[i];
      // The floor keeps a perfect fit's likelihood finite.
      variance += (error * error + 1e-24 * (log ? 1 : seen[i] * seen[i])) / n;
      jacobian += log ? StrictMath.log(seen[i]) : 0;
    }
    int parameters =
        switch (unit.form()) {
          case CONSTANT -> 2;
          case BEVERTON_HOLT, RICKER -> 3;
          case SHEPHERD -> 4;
        };
    double aic = n * (StrictMath.log(2 * Math.PI * variance) + 1) + 2 * jacobian + 2 * parameters;
    double mean = log ? alpha * StrictMath.exp(variance / 2) : alpha;
    return new RecruitFit(
        new RecruitCurve(unit.form(), mean, unit.scale(), unit.shape()), noise, aic, bound);
  }
}
