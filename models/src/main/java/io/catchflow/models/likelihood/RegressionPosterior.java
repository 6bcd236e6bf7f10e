package io.catchflow.models.likelihood;

import io.catchflow.models.sampling.Nuts;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.sampling.Posterior;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The posterior of a production regression, for MCMC: flat in a and b, uniform in each lag's
 * coefficient, and with the errors' SD integrated out under a prior that is flat in its logarithm.
 */
final class RegressionPosterior implements Posterior {
  private static final long GRADIENTS_PER_DRAW = 1000;

  private final ProductionSquares squares;
  private final double[] centre;
  private final double[] errors;
  private final int terms;

  private RegressionPosterior(ProductionSquares squares, Minimum best) {
    this.squares = squares;
    centre = best.position();
    terms = centre.length - squares.lags();
    SquaresIntervals intervals = new SquaresIntervals(squares, best);
    errors = new double[terms];
    Arrays.setAll(errors, i -> intervals.standardError(x -> x[i]));
  }

  /** At least {@code count} positions; empty if the chains did not converge. */
  static List<double[]> sample(
      ProductionSquares squares, Minimum best, int count, UniformRandomProvider random) {
    Nuts.Result result =
        new Nuts(count, GRADIENTS_PER_DRAW * count)
            .sample(new RegressionPosterior(squares, best), random);
    if (!(result instanceof Nuts.Converged chains)) {
      return List.of();
    }
    List<double[]> columns =
        IntStream.range(0, best.position().length).mapToObj(chains.draws()::of).toList();
    return IntStream.range(0, columns.get(0).length)
        .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
        .toList();
  }

  @Override
  public int dimension() {
    return centre.length;
  }

  @Override
  public int parameterCount() {
    return centre.length;
  }

  @Override
  public int monitoredCount() {
    return centre.length;
  }

  /** The sampler sees a and b in standard errors from the best fit, and lags through tanh. */
  @Override
  public double[] quantities(double[] position) {
    double[] x = new double[position.length];
    Arrays.setAll(
        x, i -> i < terms ? centre[i] + errors[i] * position[i] : StrictMath.tanh(position[i]));
    return x;
  }

  @Override
  public double logDensity(double[] position, double[] gradient) {
    double[] x = quantities(position);
    Expansion sum = squares.expand(x);
    double half = squares.rows().size() / 2.0;
    double density = -half * PortableMath.log(sum.value());
    for (int i = 0; i < x.length; i++) {
      double slope = -half * sum.gradient()[i] / sum.value();
      if (i < terms) {
        gradient[i] = slope * errors[i];
      } else {
        gradient[i] = slope * (1 - x[i] * x[i]) - 2 * x[i];
        density += PortableMath.log(1 - x[i] * x[i]);
      }
    }
    return Double.isFinite(density) ? density : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double[] start(UniformRandomProvider random) {
    double[] start = new double[centre.length];
    Arrays.setAll(
        start,
        i -> i < terms ? random.nextDouble(-2, 2) : centre[i] + random.nextDouble(-0.2, 0.2));
    return start;
  }
}
