package io.catchflow.models.catchonly;

import io.catchflow.models.sampling.Draws;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.sampling.Posterior;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.stock.Range;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The posterior of {@link Sscom}. Its coordinates are the {@link SscomPriors#uniform} parameters,
 * then a {@link CapacityCoordinate}, then a {@link BiomassPath}. Effort has none, because {@link
 * EffortFilter} integrates it out.
 *
 * <p>The quantities of a draw are the uniform parameters, ln K, and P from the last year back to
 * the first. All up to the last year's P are monitored.
 */
final class SscomPosterior implements Posterior {
  private static final int RATE = 0;
  static final int EQUILIBRIUM = 1;
  private static final int EFFORT_RATE = 2;
  private static final int PROCESS_SD = 3;
  private static final int ABSENT = -1;

  private final int years;
  private final int effortSd;
  private final int catchSd;
  private final int capacityIndex;
  private final CapacityCoordinate capacity;
  private final UniformParameters parameters;
  private final BiomassPath path;
  private final EffortFilter effort;

  SscomPosterior(ScaledCatches catches, SscomPriors priors) {
    parameters = new UniformParameters(priors.uniform().stream().map(PriorUsed::range).toList());
    effortSd = priors.effortSd() == null ? PROCESS_SD : PROCESS_SD + 1;
    catchSd = priors.catchabilitySd() == null ? ABSENT : effortSd + 1;
    capacityIndex = parameters.count();
    years = catches.length();
    Range logK = bearable(catches.logRange(priors.capacity().range()), catches, priors);
    capacity = new CapacityCoordinate(logK, catches);
    path = new BiomassPath(catches, capacityIndex + 1);
    effort = new EffortFilter(catches, priors.startEffort().range(), catchSd != ABSENT);
  }

  /**
   * The range of ln K without the part where the density is zero for every r: K must exceed the
   * first catch, and 4 r / (1 + r)^2 times every later one but the last.
   */
  private static Range bearable(Range logK, ScaledCatches catches, SscomPriors priors) {
    Range rate = priors.rate().range();
    double multiple = Math.min(leastMultiple(rate.min()), leastMultiple(rate.max()));
    double least = catches.value(0);
    for (int t = 1; t < catches.length() - 1; t++) {
      least = Math.max(least, multiple * catches.value(t));
    }
    double floor = StrictMath.log(least);
    return floor > logK.min() && floor < logK.max() ? new Range(floor, logK.max()) : logK;
  }

  private static double leastMultiple(double r) {
    return 4 * r / ((1 + r) * (1 + r));
  }

  @Override
  public int dimension() {
    return parameterCount() + years - 1;
  }

  @Override
  public int parameterCount() {
    return capacityIndex + 1;
  }

  @Override
  public double logDensity(double[] position, double[] gradient) {
    double logDensity = parameters.place(position);
    logDensity += capacity.place(position[capacityIndex], parameters.value(RATE));
    double logK = capacity.logK();
    if (!path.place(position, parameters.value(RATE), logK)) {
      return Double.NEGATIVE_INFINITY;
    }
    double equilibrium = parameters.value(EQUILIBRIUM);
    logDensity += path.logDensity(parameters.value(PROCESS_SD));
    logDensity +=
        effort.logLikelihood(
            path,
            logK,
            PortableMath.log(equilibrium),
            parameters.value(EFFORT_RATE),
            parameters.value(effortSd),
            catchSd == ABSENT ? 0 : parameters.value(catchSd));
    path.pullBack(gradient);

    double byLogK = path.byLogK + effort.byLogK;
    gradient[capacityIndex] = capacity.byCoordinate(byLogK);
    gradient[RATE] = path.byRate + capacity.byRate(byLogK);
    gradient[EQUILIBRIUM] = effort.byLogEquilibrium / equilibrium;
    gradient[EFFORT_RATE] = effort.byEffortRate;
    gradient[PROCESS_SD] = 0;
    gradient[effortSd] = effort.byEffortSd;
    gradient[PROCESS_SD] += path.bySd;
    if (catchSd != ABSENT) {
      gradient[catchSd] = effort.byCatchSd;
    }
    parameters.pullBack(gradient);
    return logDensity;
  }

  /**
   * Anything from a large, untouched stock to a small, depleted one, since the posterior often has
   * a mode near each. The other parameters come from the middle three quarters of their ranges.
   */
  @Override
  public double[] start(UniformRandomProvider random) {
    double[] position = new double[dimension()];
    double pressure = random.nextDouble();
    int count = parameterCount();
    Arrays.setAll(
        position, i -> i < count ? random.nextDouble(-2, 2) : -2 * pressure * (i - count) / years);
    position[capacityIndex] = capacity.start(pressure);
    return position;
  }

  @Override
  public double[] quantities(double[] position) {
    parameters.place(position);
    capacity.place(position[capacityIndex], parameters.value(RATE));
    path.place(position, parameters.value(RATE), capacity.logK());
    double[] quantities = new double[parameterCount() + years];
    for (int i = 0; i < parameters.count(); i++) {
      quantities[i] = parameters.value(i);
    }
    quantities[capacityIndex] = capacity.logK();
    for (int t = 0; t < years; t++) {
      quantities[depletion(t)] = path.depletion()[t];
    }
    return quantities;
  }

  @Override
  public int monitoredCount() {
    return parameterCount() + 1;
  }

  SchaeferDraws stocks(Draws draws) {
    SchaeferDraws.Paths depletion =
        year -> IntStream.range(0, years).forEach(t -> year.accept(draws.of(depletion(t)), t));
    double[] inverseK =
        Arrays.stream(draws.of(capacityIndex)).map(logK -> PortableMath.exp(-logK)).toArray();
    return new SchaeferDraws(draws.of(RATE), inverseK, depletion);
  }

  /** The index among the quantities of P, {@code t} years after the first. */
  int depletion(int t) {
    return parameterCount() + years - 1 - t;
  }
}
