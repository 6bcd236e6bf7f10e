package io.catchflow.models.likelihood;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.production.ShapePrior;
import io.catchflow.models.production.ShapePriors;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The Pella-Tomlinson curve, fitted to a biomass series that is taken as exact.
 *
 * <pre>ln B(t+1) - ln(B + S(B) - C) ~ 0.95 N(0, s) + 0.05 N(0, 20 s)</pre>
 *
 * <p>K, MSY/K and s maximise the likelihood with ln n integrated over the order's prior, and n is
 * then its conditional mode. Intervals come from draws of all four, with a prior that is flat in
 * the logarithms of the first three.
 *
 * <p>Thorson et al. (2012), equation 8, as its text describes it: the printed exponent differs.
 */
public final class ProcessError implements ProductionMethod {
  private static final MethodOption OUTLIER_SHARE =
      new MethodOption(
          "process-error.outlier-share",
          ErrorMixture.PUBLISHED.share(),
          ErrorMixture.SHARES,
          false);
  private static final MethodOption OUTLIER_WIDTH =
      new MethodOption(
          "process-error.outlier-width",
          ErrorMixture.PUBLISHED.width(),
          ErrorMixture.WIDTHS,
          false);
  private static final MethodOption DRAWS =
      new MethodOption("process-error.draws", 600, new Range(200, 20_000), true);

  private static final int LOG_SHAPE = 3;
  private static final double Z_975 = 1.959964;

  @Override
  public String name() {
    return "process-error";
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public List<MethodOption> options() {
    return List.of(OUTLIER_SHARE, OUTLIER_WIDTH, DRAWS);
  }

  @Override
  public ProductionFit fit(Stock stock, FitContext context) {
    return BiomassSeries.fit(
        stock, series -> fit(series, ShapePriors.of(stock.traits(), context), context));
  }

  private ProductionFit fit(BiomassSeries series, ShapePrior prior, FitContext context) {
    MarginalLikelihood likelihood =
        new MarginalLikelihood(
            series, new ErrorMixture(context.option(OUTLIER_SHARE), context.option(OUTLIER_WIDTH)));
    double logSd = StrictMath.log(prior.logSd());
    Minimum best = likelihood.minimum(prior.logMean(), logSd);
    Optional<NoEstimate> refusal =
        best.refusal(
            MarginalLikelihood.box(prior.logMean(), logSd),
            ShapeLikelihood.NAMES,
            "Try bayes-pella, which has priors to lean on, or external.");
    if (refusal.isPresent()) {
      return ProductionFit.none(refusal.get());
    }
    Objective joint =
        x -> {
          double z = (x[LOG_SHAPE] - prior.logMean()) / prior.logSd();
          return likelihood.at(x[LOG_SHAPE]).value(x) + z * z / 2;
        };
    Box box =
        Box.of(
            List.of(
                Box.logs(ShapeLikelihood.CAPACITY),
                Box.logs(ShapeLikelihood.YIELD),
                Box.logs(ShapeLikelihood.SD),
                ShapeGrid.LOG_SHAPES));
    UniformRandomProvider random = context.random(this);
    List<double[]> positions = LikelihoodDraws.of(joint, box, (int) context.option(DRAWS), random);
    if (positions.isEmpty()) {
      return ProductionFit.none(LikelihoodDraws.FAILURE);
    }
    Noise noise = new Noise(random);
    double[] point = Objective.with(best.position(), LOG_SHAPE, likelihood.mode(best.position()));
    List<FittedStock> draws = positions.stream().map(x -> stock(series, x, noise::normal)).toList();
    DoubleUnaryOperator shapeAt = z -> StrictMath.exp(prior.logMean() + z * prior.logSd());
    Range central = new Range(shapeAt.applyAsDouble(-Z_975), shapeAt.applyAsDouble(Z_975));
    return series
        .report(stock(series, point, () -> 0), draws, false)
        .prior(
            new PriorUsed("shape", "lognormal, central 95%", central, prior.source()),
            new ProductionFit.Update(
                "shape",
                DoubleStream.generate(noise::normal)
                    .limit(draws.size())
                    .map(shapeAt)
                    .boxed()
                    .toList(),
                draws.stream().map(draw -> draw.curve().shape()).toList()))
        .limit("k", ShapeLikelihood.CAPACITY, series.unitTonnes())
        .limit("msy_over_k", ShapeLikelihood.YIELD, 1)
        .diagnostic("log_likelihood", -best.value())
        .build(Evidence.BIOMASS, series.lastYear(), context.limits());
  }

  private static FittedStock stock(BiomassSeries series, double[] x, DoubleSupplier normal) {
    double capacityTonnes = StrictMath.exp(x[0]) * series.unitTonnes();
    double y = StrictMath.exp(x[1]);
    double sd = StrictMath.exp(x[2]);
    ProductionCurve curve =
        new ProductionCurve(capacityTonnes, y * capacityTonnes, StrictMath.exp(x[LOG_SHAPE]));
    return series.stock(curve, sd, 1, normal).with("process_sd", sd).with("msy_over_k", y);
  }
}
