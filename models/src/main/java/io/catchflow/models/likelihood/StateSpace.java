package io.catchflow.models.likelihood;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Schaefer stock with both process and measurement error, fitted to a biomass series.
 *
 * <pre>ln B(t+1) ~ N(ln(B + r B (1 - B/K) - C), s),   ln(observed B) ~ N(ln B, tau)</pre>
 *
 * <p>The four parameters maximise Laplace's approximation to the likelihood. Intervals come from
 * draws of it, with a prior that is flat in ln K, ln r, s and tau.
 *
 * <p>Thorson et al. (2012), equations 4-6. The first biomass is free, as there, but is integrated
 * out with the others: as a parameter it would fit its observation exactly and drive tau to zero.
 */
public final class StateSpace implements ProductionMethod {
  private static final MethodOption DRAWS =
      new MethodOption("state-space.draws", 400, new Range(200, 20_000), true);

  private static final Range YIELD = new Range(1e-3, 0.75);
  private static final Range SD = new Range(1e-3, 2);
  private static final Range LOG_CAPACITY = Box.logs(ShapeLikelihood.CAPACITY);
  private static final Box BOX =
      Box.of(List.of(LOG_CAPACITY, Box.logs(YIELD), Box.logs(SD), Box.logs(SD)));
  private static final List<String> NAMES = List.of("k", "r", "process_sd", "measurement_sd");

  @Override
  public String name() {
    return "state-space";
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public List<MethodOption> options() {
    return List.of(DRAWS);
  }

  @Override
  public ProductionFit fit(Stock stock, FitContext context) {
    return BiomassSeries.fit(stock, series -> fit(series, context));
  }

  private ProductionFit fit(BiomassSeries series, FitContext context) {
    LaplaceLikelihood likelihood = new LaplaceLikelihood(series);
    Minimum best =
        Newton.search(
            likelihood,
            BOX,
            List.of(start(series, 1, 0.2, 0.05), start(series, 3, 0.08, 0.15)),
            () ->
                List.of(
                    start(series, 0.6, 0.3, 0.1),
                    start(series, 1, 0.03, 0.3),
                    start(series, 1.5, 0.05, 0.01),
                    start(series, 8, 0.5, 0.003)));
    Optional<NoEstimate> refusal =
        best.refusal(
            BOX,
            NAMES,
            "An assessment's series is often too smooth to show measurement error. Try"
                + " process-error, or bayes-pella.");
    if (refusal.isPresent()) {
      return ProductionFit.none(refusal.get());
    }
    UniformRandomProvider random = context.random(this);
    // The likelihood is level as ln tau falls, so a prior flat in that would pile draws there.
    Objective flatInSds = x -> likelihood.value(x) - x[2] - x[3];
    List<double[]> positions =
        LikelihoodDraws.of(flatInSds, BOX, (int) context.option(DRAWS), random);
    if (positions.isEmpty()) {
      return ProductionFit.none(LikelihoodDraws.FAILURE);
    }
    Noise noise = new Noise(random);
    return series
        .report(
            stock(series, likelihood, best.position(), () -> 0),
            positions.stream().map(x -> stock(series, likelihood, x, noise::normal)).toList(),
            false)
        .limit("k", ShapeLikelihood.CAPACITY, series.unitTonnes())
        .limit("r", YIELD, 4)
        .diagnostic("log_likelihood", -best.value())
        .build(Evidence.BIOMASS, series.lastYear(), context.limits());
  }

  private static double[] start(
      BiomassSeries series, double k, double process, double measurement) {
    double y = Math.max(0.01, Math.min(0.4, series.meanProduction() / k));
    return DoubleStream.of(k, y, process, measurement).map(StrictMath::log).toArray();
  }

  private static FittedStock stock(
      BiomassSeries series, LaplaceLikelihood likelihood, double[] x, DoubleSupplier normal) {
    double[] values = Arrays.stream(x).map(StrictMath::exp).toArray();
    double capacityTonnes = values[0] * series.unitTonnes();
    ProductionCurve curve = new ProductionCurve(capacityTonnes, values[1] * capacityTonnes, 2);
    double[] biomass = likelihood.biomass(x, normal);
    return series
        .stock(curve, values[2], likelihood.times(), biomass, 1, normal)
        .with("r", 4 * values[1])
        .with("start", biomass[0] / values[0])
        .with("process_sd", values[2])
        .with("measurement_sd", values[3])
        .with("sd_ratio", values[2] / values[3]);
  }
}
