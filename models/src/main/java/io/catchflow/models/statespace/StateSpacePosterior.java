package io.catchflow.models.statespace;

import io.catchflow.models.sampling.Draws;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.sampling.Posterior;
import io.catchflow.models.statespace.LogPrior.Lognormal;
import io.catchflow.models.statespace.Series.Scale;
import io.catchflow.models.statespace.Series.Value;
import io.catchflow.models.statespace.Specification.Start;
import io.catchflow.models.stock.CatchSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The joint posterior of a production model's parameters and its path of ln(B/Bmsy).
 *
 * <p>A position holds the coordinate of each parameter that is not known, and then the path's
 * {@link PathGuide} coordinates. The guide takes the path for a random walk seen through the
 * series. The path ends with the last observation, and {@link BiomassHistories} carries it on.
 *
 * <p>The quantities are the latest ln(B/Bmsy) within the years of catch, the logarithm of each
 * parameter that is not known, and the path.
 */
final class StateSpacePosterior implements Posterior {
  /** The parameters. Each series then has three of its own. */
  static final int SIZE = 0;

  static final int FMSY = 1;
  static final int SHAPE = 2;
  static final int PROCESS_SD = 3;
  static final int CATCHABILITY = 0;
  static final int EXTRA_SD = 1;
  static final int BETA = 2;

  private static final LogPrior ONE = Lognormal.known(1);

  /** The curve's formulas divide by n - 1, so ln n keeps this far from zero. */
  private static final double NEAR_FOX = 1e-5;

  private static final double FREE_LOW = StrictMath.log(Start.FREE_RANGE.min());
  private static final double FREE_HIGH = StrictMath.log(Start.FREE_RANGE.max());
  private static final double SHOULDER_PRECISION = 1 / (0.05 * 0.05);

  private final Specification model;
  private final int years;
  private final LogPrior[] priors;
  private final int[] free;
  private final SeriesLikelihood[] series;
  private final Dynamics dynamics;
  private final PathGuide guide;
  private final double[] logs;
  private final double[] byLog;
  private final double[] byPath;

  private double shape;
  private double logPeak;
  private double logBmsy;
  private double precision;
  private double byLogPeak;

  StateSpacePosterior(CatchSeries catches, List<Series> observed, Specification model) {
    List<Series> all = Stream.concat(observed.stream(), model.depletions().stream()).toList();
    List<LogPrior> parameters =
        new ArrayList<>(List.of(model.size(), model.fmsy(), model.shape(), model.processSd()));
    for (Series one : all) {
      boolean relative = one.scale() == Scale.RELATIVE;
      parameters.add(relative ? new LogPrior.Flat() : ONE);
      parameters.add(one.scale() == Scale.CAPACITY ? Lognormal.known(0) : model.extraSd());
      parameters.add(relative ? model.beta() : ONE);
    }
    this.model = model;
    years = catches.length();
    priors = parameters.toArray(LogPrior[]::new);
    free = IntStream.range(0, priors.length).filter(i -> priors[i].slope(0) != 0).toArray();
    series =
        all.stream()
            .map(one -> new SeriesLikelihood(one, model.usesCvs() || one.scale() == Scale.CAPACITY))
            .toArray(SeriesLikelihood[]::new);
    int lastSeen =
        all.stream()
            .flatMap(one -> one.values().stream())
            .mapToInt(Value::lastState)
            .reduce(1, Math::max);
    dynamics = new Dynamics(Arrays.stream(catches.scaled()).map(PortableMath::rounded).toArray());
    guide = new PathGuide(lastSeen + 1);
    logs = parameters.stream().mapToDouble(prior -> prior.log(0)).toArray();
    byLog = new double[priors.length];
    byPath = new double[guide.path.length];
  }

  /** The number of a series' own parameter. */
  static int parameter(int series, int which) {
    return PROCESS_SD + 1 + 3 * series + which;
  }

  /** The number of start-of-year biomasses in the path. */
  private int states() {
    return byPath.length;
  }

  /** The draws of ln(B/Bmsy), by year and draw. */
  double[][] paths(Draws draws) {
    return IntStream.range(0, states())
        .mapToObj(t -> draws.of(1 + free.length + t))
        .toArray(double[][]::new);
  }

  /** The draws of a parameter's logarithm. */
  double[] logs(Draws draws, int parameter) {
    int at = Arrays.binarySearch(free, parameter);
    return at >= 0
        ? draws.of(1 + at)
        : Arrays.stream(draws.of(0)).map(any -> priors[parameter].log(0)).toArray();
  }

  @Override
  public int dimension() {
    return free.length + states();
  }

  @Override
  public int parameterCount() {
    return free.length;
  }

  @Override
  public int monitoredCount() {
    return 1 + free.length;
  }

  @Override
  public boolean isSteep() {
    return true;
  }

  @Override
  public double[] start(UniformRandomProvider random) {
    double[] position = new double[dimension()];
    Arrays.setAll(position, i -> random.nextDouble(-1, 1));
    return position;
  }

  @Override
  public double[] quantities(double[] position) {
    place(position);
    double[] quantities = new double[1 + dimension()];
    quantities[0] = guide.path[Math.min(years, states()) - 1];
    for (int i = 0; i < free.length; i++) {
      quantities[1 + i] = logs[free[i]];
    }
    System.arraycopy(guide.path, 0, quantities, 1 + free.length, states());
    return quantities;
  }

  @Override
  public double logDensity(double[] position, double[] gradient) {
    double density = place(position);
    Arrays.fill(byPath, 0);
    density +=
        dynamics.add(
            guide.path, byPath, logBmsy, PortableMath.exp(logs[FMSY]), shape, logs[PROCESS_SD]);
    byLog[PROCESS_SD] = dynamics.byLogSd;
    density += addStart();
    for (SeriesLikelihood one : series) {
      density += one.addLikelihood(guide.path, byPath);
    }
    guide.pullBack(byPath, position, free.length, gradient);
    addGuidedWalk();
    gather();
    for (int i = 0; i < free.length; i++) {
      LogPrior prior = priors[free[i]];
      density += prior.logDensity(position[i]);
      gradient[i] = prior.score(position[i]) + prior.slope(position[i]) * byLog[free[i]];
    }
    return Double.isFinite(density) ? density : Double.NEGATIVE_INFINITY;
  }

  /** Sets the parameters and the path. Returns the log Jacobian of the path. */
  private double place(double[] position) {
    for (int i = 0; i < free.length; i++) {
      logs[free[i]] = priors[free[i]].log(position[i]);
    }
    double logShape = Math.abs(logs[SHAPE]) < NEAR_FOX ? NEAR_FOX : logs[SHAPE];
    shape = PortableMath.exp(logShape);
    logPeak = -logShape / (shape - 1);
    logBmsy = logs[SIZE] + (model.sizeIsCapacity() ? logPeak : -logs[FMSY]);
    precision = PortableMath.exp(-2 * logs[PROCESS_SD]);

    int last = states() - 1;
    Arrays.fill(guide.diagonal, 2 * precision);
    Arrays.fill(guide.band, -precision);
    Arrays.fill(guide.pull, 0);
    guide.diagonal[0] = precision + startPrecision();
    guide.pull[0] = -logPeak * startPrecision();
    guide.diagonal[last] = precision;
    guide.band[last] = 0;
    for (int j = 0; j < series.length; j++) {
      double offset =
          switch (series[j].scale) {
            case RELATIVE -> logs[parameter(j, CATCHABILITY)];
            case BIOMASS -> logBmsy;
            case BMSY -> 0;
            case CAPACITY -> logPeak;
          };
      series[j].inform(guide, offset, logs[parameter(j, BETA)], logs[parameter(j, EXTRA_SD)]);
    }
    return guide.push(position, free.length);
  }

  private double startPrecision() {
    return model.start() == Start.UNFISHED ? precision : 0;
  }

  /** The log prior of the first year's biomass, where no series states it. */
  private double addStart() {
    double depletion = guide.path[0] + logPeak;
    double excess = depletion;
    double weight = startPrecision();
    double density = 0;
    if (model.start() == Start.FREE) {
      excess -= Math.max(FREE_LOW, Math.min(FREE_HIGH, depletion));
      weight = SHOULDER_PRECISION;
    } else if (model.start() == Start.UNFISHED) {
      density = -logs[PROCESS_SD];
      byLog[PROCESS_SD] += weight * excess * excess - 1;
    }
    byPath[0] -= weight * excess;
    byLogPeak = -weight * excess;
    return density - weight * excess * excess / 2;
  }

  /** Adds the derivatives that pass through the guide's random walk. */
  private void addGuidedWalk() {
    double byPrecision = 0;
    for (int t = 0; t + 1 < states(); t++) {
      byPrecision += guide.byDiagonal[t] + guide.byDiagonal[t + 1] - guide.byBand[t];
    }
    double byStartPrecision = guide.byDiagonal[0] - logPeak * guide.byPull[0];
    byLog[PROCESS_SD] -= 2 * (precision * byPrecision + startPrecision() * byStartPrecision);
    byLogPeak -= startPrecision() * guide.byPull[0];
  }

  /** Carries the derivatives by Bmsy, Bmsy/K and the offsets back to the parameters. */
  private void gather() {
    double byLogBmsy = dynamics.byLogBmsy;
    for (int j = 0; j < series.length; j++) {
      SeriesLikelihood one = series[j];
      one.addGuided(guide);
      byLog[parameter(j, CATCHABILITY)] = one.byOffset;
      byLog[parameter(j, EXTRA_SD)] = one.byLogTau;
      byLog[parameter(j, BETA)] = one.byLogBeta;
      byLogBmsy += one.scale == Scale.BIOMASS ? one.byOffset : 0;
      byLogPeak += one.scale == Scale.CAPACITY ? one.byOffset : 0;
    }
    byLog[SIZE] = byLogBmsy;
    byLog[FMSY] = dynamics.byLogFmsy;
    if (model.sizeIsCapacity()) {
      byLogPeak += byLogBmsy;
    } else {
      byLog[FMSY] -= byLogBmsy;
    }
    byLog[SHAPE] = dynamics.byShape * shape - byLogPeak * (1 + logPeak * shape) / (shape - 1);
  }
}
