package io.catchflow.models.joint;

import io.catchflow.models.joint.ScaledSeries.Follows;
import io.catchflow.models.joint.StateObservation.Quantity;
import io.catchflow.models.sampling.PortableMath;
import java.util.Arrays;
import java.util.List;

/**
 * The model as normal residuals, with x = ln(B/Bmsy), f = ln(F/Fmsy) and m = ln MSY.
 *
 * <pre>
 * ln C(t) = m + x(t) + f(t) + d(t)
 * x(t+1)  = x(t) + Fmsy (g(x(t)) - exp f(t)) + e(t)      g(x) = 1 - (exp(s x) - 1) / s
 * f(t+1)  = (1 - a) f(t) + u(t)
 * ln I(t) = q + x(t) + w(t) + noise                      an index
 * ln E(t) = q + f(t) - creep t + w(t) + noise            effort
 * </pre>
 *
 * <p>The errors d, e and w are autoregressions. g is Pella and Tomlinson's curve with the shape s +
 * 1: Fox's at s = 0 and Schaefer's at 1. The SD of u grows with the year's change in catch, so that
 * a quota cut is one large step in f.
 *
 * <p>The variables are each year's x, f and w, and then those that do not change. No residual spans
 * more than three years, so the Hessian is a {@link BorderedBand}.
 */
final class StateEquations {
  /** Further series share these persistent errors in turn, which bounds the cost of a fit. */
  private static final int MOST_DRIFTS = 4;

  private static final double DRIFT_PERSISTENCE = 0.85;

  private static final double SHAPE_SD = 0.35;
  private static final double FMSY_SD = 0.5;

  /** The SD of the log of a biomass series' tonnes over the tonnes of B. */
  private static final double TONNES_SD = 0.8;

  /** The SD of a prior that only keeps a variable finite. */
  private static final double VAGUE = 10;

  /** The SD of a stock's lasting departure from the ln(B/Bmsy) that is expected of it. */
  private static final double DEPARTURE_SD = 0.5;

  /** The part of the SD of u that a year's change in log catch brings. */
  private static final double JUMP_SHARE = 0.6;

  /** The scale of the half-normal prior of F/Fmsy, in the years whose catch is only a removal. */
  private static final double HIGH_FFMSY = 3;

  /** In those years the effect of F/Fmsy levels off here, as nothing else could stop a runaway. */
  private static final double SATURATING_FFMSY = 4;

  private static final double FIRST_PRESSURE_SD = 2;
  private static final double LEAST_MULTIPLE = 0.01;

  final int firstYear;
  final int years;
  private final FishingHistory history;
  private final StockDynamics dynamics;
  private final List<ScaledSeries> series;
  private final int stride;
  private final int constants;
  private final int[] scales;

  /** The states run from the first year to the one after the last. */
  StateEquations(
      FishingHistory history,
      StockDynamics dynamics,
      List<ScaledSeries> series,
      int firstYear,
      int lastYear) {
    this.history = history;
    this.dynamics = dynamics;
    this.series = series;
    this.firstYear = firstYear;
    years = lastYear - firstYear + 2;
    stride = 2 + Math.min(series.size(), MOST_DRIFTS);
    constants = years * stride;
    scales = new int[series.size() + 1];
    scales[0] = constants + 4;
    for (int k = 0; k < series.size(); k++) {
      scales[k + 1] = scales[k] + (series.get(k).follows == Follows.PRESSURE ? 2 : 1);
    }
  }

  int biomass(int year) {
    return (year - firstYear) * stride;
  }

  /** The position of f at the catch's level; the true F is that times the catch's multiple. */
  int pressure(int year) {
    return biomass(year) + 1;
  }

  int msy() {
    return constants;
  }

  int fmsy() {
    return constants + 1;
  }

  int shape() {
    return constants + 2;
  }

  private int departure() {
    return constants + 3;
  }

  BorderedBand hessian() {
    return new BorderedBand(constants, 2 * stride, scales[series.size()] - constants);
  }

  /** A point from which to search: a stock at Bmsy with this MSY. */
  double[] start(double logMsy) {
    double[] v = new double[scales[series.size()]];
    for (int year = firstYear; year < firstYear + years; year++) {
      v[pressure(year)] = Math.min(1, history.logLevel(year) - logMsy);
    }
    v[msy()] = logMsy;
    v[fmsy()] = PortableMath.log(dynamics.fmsy());
    v[shape()] = dynamics.shape() - 1;
    for (int k = 0; k < series.size(); k++) {
      v[scales[k]] = Arrays.stream(series.get(k).logs).average().orElseThrow();
    }
    return v;
  }

  /** A point of this model, with the states and constants of the same model without series. */
  double[] start(StateEquations plain, double[] from) {
    double[] v = start(from[plain.msy()]);
    for (int year = firstYear; year < firstYear + years; year++) {
      System.arraycopy(from, plain.biomass(year), v, biomass(year), 2);
    }
    System.arraycopy(from, plain.msy(), v, msy(), 4);
    return v;
  }

  void add(double[] v, Regime regime, List<StateObservation> observed, NormalEquations sum) {
    sum.slope(shape(), 1).residual(1 + v[shape()] - dynamics.shape(), SHAPE_SD);
    sum.slope(departure(), 1).residual(v[departure()], DEPARTURE_SD);
    if (observed.stream().noneMatch(o -> o.quantity() == Quantity.FMSY)) {
      double expected = PortableMath.log(dynamics.fmsy() * regime.fmsy());
      sum.slope(fmsy(), 1).residual(v[fmsy()] - expected, FMSY_SD);
    }
    growth(v, dynamics.process().times(regime.process()), sum);
    catches(v, dynamics.catchError().times(regime.catchError()), sum);
    pressures(v, sum);
    drifts(v, new Autoregression(dynamics.driftSd() * regime.drift(), DRIFT_PERSISTENCE), sum);
    for (int k = 0; k < series.size(); k++) {
      values(v, k, sum);
    }
    for (StateObservation observation : observed) {
      observe(v, observation, sum);
    }
  }

  /** Surplus production per unit of biomass, over Fmsy. */
  static double surplus(double x, double shape) {
    double y = shape * x;
    return 1 - (Math.abs(y) < 1e-4 ? x * (1 + y / 2) : (PortableMath.exp(y) - 1) / shape);
  }

  private void growth(double[] v, Autoregression error, NormalEquations sum) {
    sum.slope(0, 1).residual(v[0] - dynamics.start(), dynamics.startSd());
    double fmsy = PortableMath.exp(v[fmsy()]);
    double s = v[shape()];
    // Last year's error, and its slopes by that year's x and f, ln Fmsy and s.
    double lastError = 0;
    double lastByX = 0;
    double lastByF = 0;
    double lastByFmsy = 0;
    double lastByShape = 0;
    for (int t = 0; t < years - 1; t++) {
      int at = t * stride;
      double x = v[at];
      double g = surplus(x, s);
      double power = 1 + s * (1 - g);
      double pressure = PortableMath.exp(v[at + 1]) * history.multiple(firstYear + t);
      double felt = feltShare(pressure, firstYear + t);
      double change = fmsy * (g - felt * pressure);
      double byF = fmsy * pressure * felt * felt * felt;
      double e = v[at + stride] - x - change;
      double byX = fmsy * power - 1;
      double byShape = fmsy * (Math.abs(s * x) < 1e-4 ? x * x / 2 : (x * power - 1 + g) / s);
      double kept = t == 0 ? 0 : error.persistence();
      if (t > 0) {
        sum.slope(at - stride, -kept * lastByX).slope(at - stride + 1, -kept * lastByF);
      }
      sum.slope(at, byX - kept)
          .slope(at + 1, byF)
          .slope(at + stride, 1)
          .slope(fmsy(), -change - kept * lastByFmsy)
          .slope(shape(), byShape - kept * lastByShape)
          .residual(e - kept * lastError, t == 0 ? error.sd() : error.innovationSd());
      lastError = e;
      lastByX = byX;
      lastByF = byF;
      lastByFmsy = -change;
      lastByShape = byShape;
    }
  }

  /** The share of a year's F/Fmsy that acts on the stock. */
  private double feltShare(double pressure, int year) {
    double ratio =
        year > history.lastTelling && history.has(year) ? pressure / SATURATING_FFMSY : 0;
    return 1 / Math.sqrt(1 + ratio * ratio);
  }

  /** The error e of the step from this year to the next. */
  double processError(double[] v, int year) {
    double x = v[biomass(year)];
    double pressure = PortableMath.exp(v[pressure(year)]) * history.multiple(year);
    return v[biomass(year + 1)]
        - x
        - PortableMath.exp(v[fmsy()])
            * (surplus(x, v[shape()]) - feltShare(pressure, year) * pressure);
  }

  /** The error d of a year with a catch. */
  double catchError(double[] v, int year) {
    return history.logLevel(year) - v[msy()] - v[biomass(year)] - v[pressure(year)];
  }

  private void catches(double[] v, Autoregression error, NormalEquations sum) {
    for (int year = history.firstYear; year <= history.lastYear; year++) {
      boolean first = year == history.firstYear;
      double kept = first ? 0 : error.persistence();
      double d = catchError(v, year) - history.expectedError(year);
      if (!first) {
        d -= kept * (catchError(v, year - 1) - history.expectedError(year - 1));
        sum.slope(biomass(year - 1), kept).slope(pressure(year - 1), kept);
      }
      sum.slope(biomass(year), -1)
          .slope(pressure(year), -1)
          .slope(msy(), kept - 1)
          .residual(d, first ? error.sd() : error.innovationSd());
    }
  }

  private void pressures(double[] v, NormalEquations sum) {
    sum.slope(1, 1).residual(v[1], FIRST_PRESSURE_SD);
    double kept = 1 - dynamics.pressureReturn();
    double usual = dynamics.pressureStepSd();
    for (int year = firstYear + 1; year < firstYear + years; year++) {
      int at = pressure(year);
      if (year <= history.lastTelling || year > history.lastYear) {
        double jump = JUMP_SHARE * (history.logLevel(year) - history.logLevel(year - 1));
        double share = year > history.lastYear ? 1 : kept;
        sum.slope(at, 1)
            .slope(at - stride, -share)
            .residual(v[at] - share * v[at - stride], Math.sqrt(usual * usual + jump * jump));
      } else if (year < history.lastYear) {
        // The stock did not collapse. That is judged as if the catch had stayed the same, or a
        // larger catch would argue for a larger stock.
        double pressure = PortableMath.exp(v[at] - history.pressureChange(year));
        sum.slope(at, pressure).residual(pressure, HIGH_FFMSY);
      }
    }
  }

  private void drifts(double[] v, Autoregression error, NormalEquations sum) {
    double kept = error.persistence();
    for (int track = 2; track < stride; track++) {
      sum.slope(track, 1).residual(v[track], error.sd());
      for (int at = track + stride; at < constants; at += stride) {
        sum.slope(at, 1)
            .slope(at - stride, -kept)
            .residual(v[at] - kept * v[at - stride], error.innovationSd());
      }
    }
  }

  private void values(double[] v, int k, NormalEquations sum) {
    ScaledSeries one = series.get(k);
    int scale = scales[k];
    if (one.follows == Follows.BIOMASS_IN_TONNES) {
      sum.slope(scale, 1)
          .slope(msy(), -1)
          .slope(fmsy(), 1)
          .residual(v[scale] - v[msy()] + v[fmsy()], TONNES_SD);
    } else {
      sum.slope(scale, 1).residual(v[scale] - one.logs[0], VAGUE);
    }
    if (one.follows == Follows.PRESSURE) {
      sum.slope(scale + 1, 1).residual(v[scale + 1] - one.creep.mean(), one.creep.sd());
    }
    for (int i = 0; i < one.times.length; i++) {
      int year = (int) Math.floor(one.times[i]);
      int at = biomass(year);
      int drift = at + 2 + k % MOST_DRIFTS;
      double expected = v[scale] + v[drift];
      sum.slope(scale, 1).slope(drift, 1);
      if (one.follows == Follows.PRESSURE) {
        double since = year - one.times[0];
        expected += v[at + 1] + logMultiple(year) - v[scale + 1] * since;
        sum.slope(at + 1, 1).slope(scale + 1, -since);
      } else {
        double late = one.times[i] - year;
        expected += (1 - late) * v[at] + late * v[at + stride];
        sum.slope(at, 1 - late).slope(at + stride, late);
      }
      sum.residual(
          expected - one.logs[i],
          isIdle(one.follows == Follows.PRESSURE, year) ? VAGUE : one.sds[i]);
    }
  }

  /**
   * Whether this is a pressure in a year with next to no catch, which says nothing of the level.
   */
  private boolean isIdle(boolean isPressure, int year) {
    return isPressure && history.multiple(year) < LEAST_MULTIPLE;
  }

  private double logMultiple(int year) {
    return PortableMath.log(Math.max(history.multiple(year), LEAST_MULTIPLE));
  }

  /** The log of the observed quantity at a point. */
  double value(double[] v, StateObservation observation) {
    int year = observation.year();
    return switch (observation.quantity()) {
      case BBMSY -> v[biomass(year)];
      case EXPECTED_BBMSY -> v[biomass(year)] - v[departure()];
      case FFMSY -> v[pressure(year)] + logMultiple(year);
      case MSY -> v[msy()];
      case BMSY -> v[msy()] - v[fmsy()];
      case FMSY -> v[fmsy()];
    };
  }

  private void observe(double[] v, StateObservation observation, NormalEquations sum) {
    int year = observation.year();
    NormalEquations sloped =
        switch (observation.quantity()) {
          case BBMSY -> sum.slope(biomass(year), 1);
          case EXPECTED_BBMSY -> sum.slope(biomass(year), 1).slope(departure(), -1);
          case FFMSY -> sum.slope(pressure(year), 1);
          case MSY -> sum.slope(msy(), 1);
          case BMSY -> sum.slope(msy(), 1).slope(fmsy(), -1);
          case FMSY -> sum.slope(fmsy(), 1);
        };
    sloped.residual(
        value(v, observation) - observation.log(),
        isIdle(observation.quantity() == Quantity.FFMSY, year) ? VAGUE : observation.sd());
  }
}
