package io.catchflow.models.likelihood;

import io.catchflow.models.likelihood.ProductionSquares.Row;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Schaefer's curve, regressed on the production that an assessment's biomass implies.
 *
 * <pre>B(t+1) - B + d C = a B + b B^2 + error,   Fmsy = a/2,   Bmsy = -a/(2b),   MSY = -a^2/(4b)
 * </pre>
 *
 * <p>The errors are normal, and a moving average of up to three lags. The term in b is kept only if
 * a one-sided t-test at 0.05 finds it negative; without it there is no Bmsy.
 *
 * <p>NEFSC (2001), SAW 33, "External surplus production models".
 */
public final class External implements ProductionMethod {
  private static final int MAX_LAGS = 3;
  private static final int BY_TESTS = -1;
  private static final int BY_BIOMASS = 1;
  private static final int BY_CV = 2;

  private static final MethodOption CATCH_FACTOR =
      new MethodOption("external.catch-factor", 1, new Range(0.01, 10), false);
  private static final MethodOption WEIGHTS =
      new MethodOption("external.weights", 0, new Range(0, BY_CV), true);
  private static final MethodOption MA_ORDER =
      new MethodOption("external.ma-order", BY_TESTS, new Range(BY_TESTS, MAX_LAGS), true);
  private static final MethodOption INTERVALS =
      new MethodOption("external.intervals", 0, new Range(0, 3), true);
  private static final MethodOption DRAWS =
      new MethodOption("external.draws", 500, new Range(200, 20_000), true);
  private static final MethodOption FMSY_PROXY =
      new MethodOption("external.fmsy-proxy", 0, new Range(0, 5), false);

  /** In the order of the setting's values. */
  private enum Kind {
    BOOTSTRAP,
    PROFILE,
    DELTA,
    MCMC
  }

  private static final NoEstimate NO_CHAINS =
      new NoEstimate(
          Reason.NOT_CONVERGED, "The chains did not converge. Choose other external.intervals.");

  @Override
  public String name() {
    return "external";
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public List<MethodOption> options() {
    return List.of(CATCH_FACTOR, WEIGHTS, MA_ORDER, INTERVALS, DRAWS, FMSY_PROXY);
  }

  @Override
  public double removalPerTonne(FitContext context) {
    return context.option(CATCH_FACTOR);
  }

  @Override
  public ProductionFit fit(Stock stock, FitContext context) {
    return BiomassSeries.fit(stock, series -> fit(series, context));
  }

  private ProductionFit fit(BiomassSeries series, FitContext context) {
    ProductionSquares squares = withChosenLags(squares(series, context), context);
    Minimum best = squares.minimum();
    Optional<NoEstimate> refusal = squares.refusal(best);
    if (refusal.isPresent()) {
      return ProductionFit.none(
          refusal.get().reason() == Reason.NOT_ESTIMABLE
              ? withLinearFmsy(refusal.get(), squares.linear(), context)
              : refusal.get());
    }
    UniformRandomProvider random = context.random(this);
    List<double[]> positions = positions(squares, best, context, random);
    if (positions.isEmpty()) {
      return ProductionFit.none(NO_CHAINS);
    }
    double factor = context.option(CATCH_FACTOR);
    double proxy = context.option(FMSY_PROXY);
    double sd = processSd(series, squares.curve(best.position()), factor);
    BiFunction<double[], DoubleSupplier, FittedStock> stocks =
        (x, normal) -> {
          ProductionCurve curve = squares.curve(x);
          FittedStock fitted = series.stock(curve, sd, factor, normal).with("r", 2 * curve.fmsy());
          return proxy > 0 ? fitted.with("bmsy_proxy", curve.msyTonnes() / proxy) : fitted;
        };
    Noise noise = new Noise(random);
    FitReport report =
        series.report(
            stocks.apply(best.position(), () -> 0),
            positions.stream().map(x -> stocks.apply(x, noise::normal)).toList(),
            context.option(WEIGHTS) == BY_CV);
    analytic(squares, best, context)
        .ifPresent(
            source ->
                report.intervals(
                    quantity -> source.apply(x -> quantity.applyAsDouble(stocks.apply(x, () -> 0))),
                    series.lastYear()));
    for (int lag = 1; lag <= squares.lags(); lag++) {
      report.diagnostic("ma_coefficient_" + lag, best.position()[1 + lag]);
    }
    return report
        .catchFactor(factor)
        .limit("bmsy", ProductionSquares.BMSY, series.unitTonnes())
        .limit("fmsy", ProductionSquares.FMSY, 1)
        .diagnostic("ma_order", squares.lags())
        .diagnostic("density_dependence_p", squares.lowerTail(best, 1))
        .diagnostic("degrees_of_freedom", squares.degreesOfFreedom())
        .diagnostic("relative_error_sd", sd)
        .build(Evidence.BIOMASS, series.lastYear(), context.limits());
  }

  /** The regression that the options ask for, with independent errors. */
  static ProductionSquares squares(BiomassSeries series, FitContext context) {
    StatedCvs cvs = new StatedCvs(List.of(series.index()));
    List<Row> rows = new ArrayList<>();
    for (BiomassSeries.Step step : series.steps()) {
      double variance =
          switch ((int) context.option(WEIGHTS)) {
            case BY_BIOMASS -> step.from() * step.from();
            case BY_CV ->
                step.from() * step.from() * cvs.logVariance(step.start())
                    + step.to() * step.to() * cvs.logVariance(step.end());
            default -> 1;
          };
      double production = step.production(context.option(CATCH_FACTOR)) / step.span();
      rows.add(
          new Row(step.start().year(), step.from(), production, Math.sqrt(variance / step.span())));
    }
    return new ProductionSquares(rows, series.unitTonnes());
  }

  /** Unless the order is set, lags are added for as long as the newest is significant. */
  private static ProductionSquares withChosenLags(ProductionSquares plain, FitContext context) {
    if (context.option(MA_ORDER) != BY_TESTS) {
      return plain.withLags((int) context.option(MA_ORDER));
    }
    ProductionSquares chosen = plain;
    while (chosen.lags() < MAX_LAGS) {
      ProductionSquares longer = chosen.withLags(chosen.lags() + 1);
      if (!longer.needsLastLag(longer.minimum())) {
        break;
      }
      chosen = longer;
    }
    return chosen;
  }

  private static Kind kind(FitContext context) {
    return Kind.values()[(int) context.option(INTERVALS)];
  }

  private static List<double[]> positions(
      ProductionSquares squares, Minimum best, FitContext context, UniformRandomProvider random) {
    int count = (int) context.option(DRAWS);
    return kind(context) == Kind.MCMC
        ? RegressionPosterior.sample(squares, best, count, random)
        : squares.bootstrap(best, count, new Noise(random));
  }

  /** The source of intervals, for the kinds that need no draws. */
  private static Optional<Function<ToDoubleFunction<double[]>, Spread>> analytic(
      ProductionSquares squares, Minimum best, FitContext context) {
    return switch (kind(context)) {
      case PROFILE -> Optional.of(new SquaresIntervals(squares, best)::profile);
      case DELTA -> Optional.of(new SquaresIntervals(squares, best)::delta);
      case BOOTSTRAP, MCMC -> Optional.empty();
    };
  }

  private NoEstimate withLinearFmsy(
      NoEstimate refusal, ProductionSquares linear, FitContext context) {
    Minimum best = linear.minimum();
    ProductionSquares squares = linear;
    if (linear.unsettled(best).isPresent()) {
      squares = linear.withLags(0);
      best = squares.minimum();
    }
    ToDoubleFunction<double[]> fmsy = x -> x[0] / 2;
    Optional<Spread> spread = analytic(squares, best, context).map(source -> source.apply(fmsy));
    if (spread.isEmpty()) {
      List<double[]> positions = positions(squares, best, context, context.random(this));
      if (positions.isEmpty()) {
        return NO_CHAINS;
      }
      spread = Optional.of(Spread.of(positions.stream().mapToDouble(fmsy).toArray()));
    }
    DoubleUnaryOperator notNegative = value -> Math.max(0, value);
    double point = notNegative.applyAsDouble(fmsy.applyAsDouble(best.position()));
    return new NoEstimate(
        refusal.reason(),
        String.format(
            Locale.ROOT,
            "%s The linear fit gives Fmsy = %.3g, which may be biased low.%s Add years of higher"
                + " biomass, or try process-error.",
            refusal.message(),
            point,
            context.option(FMSY_PROXY) > 0 ? " Without MSY there is no proxy for Bmsy." : ""),
        Map.of("fmsy", spread.get().around(point, notNegative)));
  }

  /** The size of the yearly errors relative to the biomass, which stands for an SD of ln B. */
  private static double processSd(BiomassSeries series, ProductionCurve curve, double factor) {
    double sum = 0;
    for (BiomassSeries.Step step : series.steps()) {
      double surplus = curve.surplusTonnes(step.from() * series.unitTonnes()) / series.unitTonnes();
      double expected = Math.max(0, step.from() + step.span() * surplus - factor * step.removed());
      double error = 2 * (step.to() - expected) / (step.to() + expected);
      sum += error * error / step.span();
    }
    return Math.sqrt(sum / (series.steps().size() - 2));
  }
}
