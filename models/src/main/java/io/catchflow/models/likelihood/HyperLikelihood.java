package io.catchflow.models.likelihood;

import io.catchflow.models.linear.Cholesky;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The negative log likelihood of a configuration's hyperparameters, with every stock's own
 * parameters at the optimum below a given start.
 *
 * <p>Given the hyperparameters the stocks are independent, so each is fitted alone. Its curvature
 * is then reduced to the hyperparameters (a Schur complement), which gives the same steps and
 * standard errors as one dense matrix over everything would.
 */
final class HyperLikelihood implements Objective {
  private static final int[] SHARED = {MarginalLikelihood.MEAN, MarginalLikelihood.LOG_SD};

  private final ShapeDesign design;
  private final List<MarginalLikelihood> stocks;
  private final List<Minimum> starts;
  private final Runnable checkpoint;

  HyperLikelihood(
      ShapeDesign design,
      List<MarginalLikelihood> stocks,
      List<Minimum> starts,
      Runnable checkpoint) {
    this.design = design;
    this.stocks = stocks;
    this.starts = starts;
    this.checkpoint = checkpoint;
  }

  /** Works on every stock, on every core. The results are in order, so sums do not vary. */
  <T> List<T> each(IntFunction<T> work) {
    checkpoint.run();
    return IntStream.range(0, stocks.size()).parallel().mapToObj(work).toList();
  }

  private Box box(int stock, double[] hyper) {
    return MarginalLikelihood.box(design.mean(stock, hyper), hyper[design.terms()]);
  }

  Minimum refit(int stock, double[] hyper, double[] start) {
    return Newton.descend(stocks.get(stock), box(stock, hyper), start);
  }

  List<Minimum> refits(double[] hyper) {
    return each(stock -> refit(stock, hyper, starts.get(stock).position()));
  }

  static double total(List<Minimum> fits) {
    return fits.stream().mapToDouble(Minimum::value).sum();
  }

  @Override
  public double value(double[] hyper) {
    return total(refits(hyper));
  }

  @Override
  public Expansion expand(double[] hyper) {
    List<Expansion> parts = each(stock -> reduced(stock, hyper));
    Expansion sum =
        Expansion.flat(parts.stream().mapToDouble(Expansion::value).sum(), hyper.length);
    int last = design.terms();
    for (int stock = 0; stock < parts.size(); stock++) {
      Expansion part = parts.get(stock);
      for (int i = 0; i <= last; i++) {
        double left = i == last ? 1 : design.multiplier(stock, i);
        sum.gradient()[i] += left * part.gradient()[i / last];
        for (int j = 0; j <= last; j++) {
          double right = j == last ? 1 : design.multiplier(stock, j);
          sum.curvature()[i][j] += left * right * part.curvature()[i / last][j / last];
        }
      }
    }
    return sum;
  }

  /** One stock's expansion in the mean of ln n and ln SD, as its own parameters follow them. */
  private Expansion reduced(int stock, double[] hyper) {
    double[] x = refit(stock, hyper, starts.get(stock).position()).position();
    Expansion full = stocks.get(stock).expand(x);
    List<Integer> held = box(stock, hyper).touched(x);
    int[] free =
        IntStream.range(0, MarginalLikelihood.MEAN).filter(i -> !held.contains(i)).toArray();
    Optional<Cholesky> own = Cholesky.of(Cholesky.part(full.curvature(), free));
    IntFunction<double[]> coupling =
        i -> Arrays.stream(free).mapToDouble(k -> full.curvature()[SHARED[i]][k]).toArray();
    Expansion reduced = Expansion.flat(full.value(), SHARED.length);
    for (int i = 0; i < SHARED.length; i++) {
      reduced.gradient()[i] = full.gradient()[SHARED[i]];
      for (int j = 0; j < SHARED.length; j++) {
        double absorbed =
            own.isPresent() ? own.get().inverseProduct(coupling.apply(i), coupling.apply(j)) : 0;
        reduced.curvature()[i][j] = full.curvature()[SHARED[i]][SHARED[j]] - absorbed;
      }
    }
    return reduced;
  }
}
