package io.catchflow.models.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** The posterior of one stock's states and constants: a mixture of normals, one for each regime. */
public final class JointPosterior {
  /** A regime with a smaller share of the posterior is left out. */
  private static final double NEGLIGIBLE = 1e-4;

  /** The share of the way from the mode to a draw over which a slope is measured. */
  private static final double NUDGE = 1e-4;

  private final StateEquations equations;
  private final FishingHistory history;
  private final StockDynamics dynamics;
  private final List<Part> parts = new ArrayList<>();
  private final double[] means;
  private final double[] variances;

  private record Part(Regime regime, LaplaceFit fit, double share) {}

  JointPosterior(
      StateEquations equations,
      FishingHistory history,
      StockDynamics dynamics,
      Map<Regime, LaplaceFit> fits) {
    this.equations = equations;
    this.history = history;
    this.dynamics = dynamics;
    double best = fits.values().stream().mapToDouble(fit -> fit.logEvidence).max().orElseThrow();
    fits.forEach(
        (regime, fit) ->
            parts.add(
                new Part(regime, fit, regime.weight() * StrictMath.exp(fit.logEvidence - best))));
    double all = parts.stream().mapToDouble(Part::share).sum();
    parts.removeIf(part -> part.share() < NEGLIGIBLE * all);
    double kept = parts.stream().mapToDouble(Part::share).sum();
    parts.replaceAll(part -> new Part(part.regime(), part.fit(), part.share() / kept));
    means = new double[parts.get(0).fit().mode.length];
    variances = new double[means.length];
    for (Part part : parts) {
      for (int i = 0; i < means.length; i++) {
        means[i] += part.share() * part.fit().mode[i];
      }
    }
    for (Part part : parts) {
      double[] within = part.fit().variances();
      for (int i = 0; i < means.length; i++) {
        double between = part.fit().mode[i] - means[i];
        variances[i] += part.share() * (within[i] + between * between);
      }
    }
  }

  private LogNormal at(int position) {
    return new LogNormal(means[position], Math.sqrt(variances[position]));
  }

  /** B/Bmsy at the start of a year. */
  public LogNormal bbmsy(int year) {
    return at(equations.biomass(year));
  }

  /** F/Fmsy at the level of the year's catch. Times {@link #multiple}, it is the year's own. */
  public LogNormal pressure(int year) {
    return at(equations.pressure(year));
  }

  /** The year's catch over its level, which is zero in a year without fishing. */
  public double multiple(int year) {
    return history.multiple(year);
  }

  /** The log of the catch's level in a year, over that of some years before. */
  public double catchChange(int year, int years) {
    return history.logLevel(year) - history.logLevel(year - years);
  }

  /** MSY in tonnes. */
  public LogNormal msy() {
    return at(equations.msy());
  }

  /** The probability that the stock follows a production curve more closely than is usual. */
  public double closeness() {
    return parts.stream().filter(part -> part.regime().isClose()).mapToDouble(Part::share).sum();
  }

  /**
   * Equally likely states of the stock in a year that is no earlier than its last catch.
   *
   * @param normal gives independent standard normal numbers
   */
  public List<StockDraw> draws(int year, int count, DoubleSupplier normal) {
    List<StockDraw> draws = new ArrayList<>();
    double passed = 0;
    for (Part part : parts) {
      passed += part.share();
      while (draws.size() < Math.round(passed * count)) {
        draws.add(draw(part, year, normal));
      }
    }
    return draws;
  }

  private StockDraw draw(Part part, int year, DoubleSupplier normal) {
    int from = equations.biomass(history.lastYear);
    double[] v = part.fit().draw(from, normal);
    Autoregression catchError = dynamics.catchError().times(part.regime().catchError());
    double d = equations.catchError(v, history.lastYear);
    for (int later = history.lastYear; later < year; later++) {
      d = catchError.next(d, normal.getAsDouble());
    }
    // A draw obeys the dynamics only as linearised at the mode, so e is linearised there too.
    double[] mode = part.fit().mode;
    double[] near = new double[v.length];
    for (int i = from; i < v.length; i++) {
      near[i] = mode[i] + NUDGE * (v[i] - mode[i]);
    }
    double atMode = equations.processError(mode, year);
    return new StockDraw(
        year,
        StrictMath.exp(v[equations.biomass(year)]),
        StrictMath.exp(v[equations.pressure(year)]) * multiple(year),
        new StockDraw.Productivity(
            StrictMath.exp(v[equations.msy()]),
            StrictMath.exp(v[equations.fmsy()]),
            1 + v[equations.shape()],
            dynamics.process().times(part.regime().process()),
            catchError),
        atMode + (equations.processError(near, year) - atMode) / NUDGE,
        d);
  }
}
