package io.catchflow.models.likelihood;

import io.catchflow.models.catchonly.SeriesRequirements;
import io.catchflow.models.likelihood.IndexSquares.Value;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A deterministic stock, fitted to relative indices by least squares: the ASPIC kind of model.
 *
 * <pre>B(t+1) = B + S(B) - C,   ln I ~ N(ln(q B), s)</pre>
 *
 * <p>B is the biomass at the start of a year, and starts at K unless that is freed. Each index has
 * its own q. The search is over Fmsy and Bmsy, and is not bounded by the stock's resilience.
 *
 * <p>NEFSC (2001), SAW 33. Its Cook-Weisberg intervals are the profile intervals here.
 */
public final class ObservationError implements ProductionMethod {
  private static final MethodOption SHAPE =
      new MethodOption("observation-error.shape", 2, new Range(0.1, 40), false);
  private static final MethodOption FREE_START =
      new MethodOption("observation-error.free-start", 0, new Range(0, 1), true);
  private static final MethodOption WEIGHTS =
      new MethodOption("observation-error.weights", 0, new Range(0, 2), true);
  private static final MethodOption INTERVALS =
      new MethodOption("observation-error.intervals", 0, new Range(0, 1), true);
  private static final MethodOption DRAWS =
      new MethodOption("observation-error.draws", 500, new Range(100, 20_000), true);

  private static final int BY_CV = 1;
  private static final int BY_INDEX = 2;
  private static final int PROFILE = 1;
  private static final int MIN_DEGREES_OF_FREEDOM = 3;
  private static final int REWEIGHTINGS = 5;

  /** An index's own variance is shrunk by this many residuals of the pooled variance. */
  private static final int POOLED_RESIDUALS = 2;

  @Override
  public String name() {
    return "observation-error";
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public List<MethodOption> options() {
    return List.of(SHAPE, FREE_START, WEIGHTS, INTERVALS, DRAWS);
  }

  @Override
  public ProductionFit fit(Stock stock, FitContext context) {
    Optional<IndexSquares> problem = squares(stock, context);
    if (problem.isEmpty()) {
      return ProductionFit.none(
          new NoEstimate(
              Reason.NO_SERIES,
              "This method needs a relative index within the years of catch: six values, and one"
                  + " more for each further index or a free start. Add a survey or a catch rate."));
    }
    return SeriesRequirements.unmet(stock.catches())
        .map(ProductionFit::none)
        .orElseGet(() -> fit(problem.get(), stock, context));
  }

  private ProductionFit fit(IndexSquares squares, Stock stock, FitContext context) {
    Minimum best = squares.minimum();
    Optional<NoEstimate> refusal = squares.refusal(best);
    if (refusal.isPresent()) {
      return ProductionFit.none(refusal.get());
    }
    List<FittedStock> draws =
        bootstrap(squares, best, (int) context.option(DRAWS), new Noise(context.random(this)));
    FitReport report = new FitReport(stock, squares.stock(best.position()), draws);
    if (context.option(INTERVALS) == PROFILE) {
      SquaresIntervals intervals = new SquaresIntervals(squares, best);
      report.intervals(
          quantity -> intervals.profile(x -> quantity.applyAsDouble(squares.stock(x))),
          squares.years().getMax());
    }
    List<Index> used = indices(stock);
    double plainSquares =
        squares.residuals(best.position()).stream()
            .flatMapToDouble(Arrays::stream)
            .map(e -> e * e)
            .sum();
    return report
        .caveat(Usable.leftOut(stock, used, "relative indices with two values or more"))
        .caveat(new StatedCvs(used).caveat(context.option(WEIGHTS) == BY_CV))
        .limit("k", IndexSquares.CAPACITY, squares.unitTonnes())
        .limit("fmsy", squares.rates(), 1)
        .diagnostic("sum_of_squares", best.value())
        .diagnostic("observation_sd", Math.sqrt(plainSquares / squares.degreesOfFreedom()))
        .diagnostic("degrees_of_freedom", squares.degreesOfFreedom())
        .build(Evidence.INDEX, squares.years().getMax(), context.limits());
  }

  /** A single value says nothing once its catchability is fitted. */
  private static List<Index> indices(Stock stock) {
    return Usable.series(stock, Index.Kind.RELATIVE).stream()
        .filter(index -> index.points().size() > 1)
        .toList();
  }

  /** The sum that the options ask for; empty if the stock has too few relative values. */
  static Optional<IndexSquares> squares(Stock stock, FitContext context) {
    List<Index> used = indices(stock);
    StatedCvs cvs = new StatedCvs(used);
    boolean byCv = context.option(WEIGHTS) == BY_CV;
    List<List<Value>> indices = new ArrayList<>();
    for (Index index : used) {
      double unit = index.points().stream().mapToDouble(Index.Point::value).max().orElseThrow();
      indices.add(
          index.points().stream()
              .map(
                  point ->
                      new Value(
                          point.time() - stock.catches().firstYear(),
                          StrictMath.log(Usable.scaled(point.value(), unit)),
                          byCv ? 1 / cvs.logVariance(point) : 1))
              .toList());
    }
    IndexSquares squares =
        new IndexSquares(
            stock.catches(), indices, context.option(SHAPE), context.option(FREE_START) == 1, 0);
    if (squares.degreesOfFreedom() < MIN_DEGREES_OF_FREEDOM) {
      return Optional.empty();
    }
    boolean byIndex = context.option(WEIGHTS) == BY_INDEX && indices.size() > 1;
    for (int i = 0; byIndex && i < REWEIGHTINGS; i++) {
      squares = reweighted(squares);
    }
    return Optional.of(squares);
  }

  private static IndexSquares reweighted(IndexSquares squares) {
    Minimum best = squares.minimum();
    if (!(best.value() > 0 && Double.isFinite(best.value()))) {
      return squares;
    }
    double[] sums =
        squares.residuals(best.position()).stream()
            .mapToDouble(residuals -> Arrays.stream(residuals).map(e -> e * e).sum())
            .toArray();
    double pooled = Arrays.stream(sums).sum() / squares.degreesOfFreedom();
    List<List<Value>> indices = new ArrayList<>();
    for (int i = 0; i < sums.length; i++) {
      List<Value> index = squares.indices().get(i);
      double weight = (index.size() - 1 + POOLED_RESIDUALS) / (sums[i] + POOLED_RESIDUALS * pooled);
      indices.add(index.stream().map(v -> new Value(v.time(), v.log(), weight)).toList());
    }
    return squares.withIndices(indices);
  }

  /** Refits to weighted residuals drawn within each index. A refit on a limit is kept. */
  private static List<FittedStock> bootstrap(
      IndexSquares squares, Minimum best, int count, Noise noise) {
    List<double[]> residuals = squares.residuals(best.position());
    List<FittedStock> draws = new ArrayList<>();
    while (draws.size() < count) {
      double inflation = noise.inflation(squares.count(), squares.degreesOfFreedom());
      List<List<Value>> sample = new ArrayList<>();
      for (int i = 0; i < residuals.size(); i++) {
        sample.add(resampled(squares.indices().get(i), residuals.get(i), inflation, noise));
      }
      Minimum refit = squares.descend(squares.withIndices(sample), best.position());
      draws.add(squares.stock(refit.position()));
    }
    return draws;
  }

  private static List<Value> resampled(
      List<Value> index, double[] residuals, double inflation, Noise noise) {
    List<Value> sample = new ArrayList<>();
    for (int i = 0; i < residuals.length; i++) {
      Value value = index.get(i);
      int other = noise.index(0, residuals.length);
      double error = residuals[other] * Math.sqrt(index.get(other).weight() / value.weight());
      sample.add(
          new Value(value.time(), value.log() - residuals[i] + inflation * error, value.weight()));
    }
    return sample;
  }
}
