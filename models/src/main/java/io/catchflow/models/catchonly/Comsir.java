package io.catchflow.models.catchonly;

import static io.catchflow.models.catchonly.StockPriors.UNIFORM;

import io.catchflow.models.sampling.TemperedImportanceSampler;
import io.catchflow.models.sampling.TemperedImportanceSampler.Converged;
import io.catchflow.models.sampling.TemperedImportanceSampler.NoStart;
import io.catchflow.models.sampling.TemperedImportanceSampler.NotConverged;
import io.catchflow.models.sampling.TemperedImportanceSampler.Result;
import io.catchflow.models.sampling.TemperedImportanceSampler.Weights;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * COM-SIR: a Schaefer stock, fished at a rate that grows while the stock is above an equilibrium.
 *
 * <pre>
 * P(t+1) = P + r P (1 - P) - H P,   H(t+1) = H (1 + x (P/a - 1)),   ln C ~ N(ln(H P K), sd)
 * </pre>
 *
 * <p>P is B/K at the start of a year, and starts at 1. H is the harvest rate, and starts at the
 * first catch over K. The rate r, the equilibrium a and the effort's rate x are uniform, and K is
 * log-uniform. A draw has no weight if P reaches 0 or H leaves (0, 1).
 *
 * <p>FAO Circular 1086, equations 3-7. It draws from the prior, which collapses on long series;
 * {@link TemperedImportanceSampler} reaches the same posterior from a fitted proposal.
 */
public final class Comsir implements StatusMethod {
  private static final MethodOption DRAWS =
      new MethodOption("comsir.draws", 3000, new Range(200, 50_000), true);
  private static final MethodOption PARTICLES =
      new MethodOption("comsir.particles", 2000, new Range(200, 50_000), true);
  private static final MethodOption MAX_EVALUATIONS =
      new MethodOption("comsir.max-evaluations", 2_000_000, new Range(10_000, 50_000_000), true);
  private static final MethodOption CATCH_SD =
      new MethodOption("comsir.catch-sd", 0.4, new Range(0.05, 2), false);

  @Override
  public String name() {
    return "comsir";
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public List<MethodOption> options() {
    return List.of(DRAWS, PARTICLES, MAX_EVALUATIONS, CATCH_SD);
  }

  @Override
  public Outcome estimate(Stock stock, FitContext context) {
    Optional<NoEstimate> unfit = SeriesRequirements.unmet(stock.catches());
    return unfit.isPresent() ? unfit.get() : fit(stock, context);
  }

  private Outcome fit(Stock stock, FitContext context) {
    ScaledCatches catches = new ScaledCatches(stock.catches());
    PriorUsed rate = StockPriors.growthRate(stock, UNIFORM);
    PriorUsed capacity = StockPriors.capacity(stock);
    PriorUsed equilibrium = StockPriors.choose(stock, Prior.EQUILIBRIUM, UNIFORM, new Range(0, 1));
    PriorUsed effortRate =
        StockPriors.choose(stock, Prior.EFFORT_RATE, UNIFORM, new Range(1e-6, 1));
    ComsirModel model =
        new ComsirModel(
            catches,
            rate.range(),
            catches.logRange(capacity.range()),
            equilibrium.range(),
            effortRate.range(),
            context.option(CATCH_SD));
    int wanted = (int) context.option(DRAWS);
    Result result =
        new TemperedImportanceSampler(
                (int) context.option(PARTICLES), wanted, (long) context.option(MAX_EVALUATIONS))
            .sample(model, context.random(this));
    if (!(result instanceof Converged sample)) {
      return refusal(result);
    }

    SchaeferDraws draws = model.project(sample.positions());
    Map<String, Summary> parameters = new HashMap<>(draws.parameters(stock.catches().maxTonnes()));
    parameters.put(equilibrium.name(), summary(sample, ComsirModel::equilibrium));
    parameters.put(effortRate.name(), summary(sample, ComsirModel::effortRate));
    List<PriorUsed> priors = List.of(rate, capacity, equilibrium, effortRate);
    Weights weights = sample.weights();
    List<Caveat> caveats = new ArrayList<>(StockPriors.caveats(stock, priors));
    FewDraws.caveat(weights.effectiveSampleSize(), wanted, MAX_EVALUATIONS).ifPresent(caveats::add);
    return new Estimate(
        draws.years(stock.catches(), context.limits()),
        parameters,
        priors,
        Map.of(
            "effective_sample_size", weights.effectiveSampleSize(),
            "largest_weight", weights.largest(),
            "weight_cv", weights.coefficientOfVariation(),
            "evaluations", (double) sample.evaluations()),
        caveats);
  }

  private static Summary summary(Converged sample, ToDoubleFunction<double[]> parameter) {
    return Summary.of(sample.positions().stream().mapToDouble(parameter).toArray());
  }

  private static NoEstimate refusal(Result result) {
    if (result instanceof NoStart none) {
      return new NoEstimate(
          Reason.NO_VIABLE_DRAWS,
          ("Next to none of %s stocks from the priors kept a harvest rate between 0 and 1. Raise"
                  + " k_max or equilibrium_max in the profile, or lower effort_rate_min.")
              .formatted(none.tried()));
    }
    String what =
        result instanceof NotConverged uneven
            ? String.format(
                Locale.ROOT,
                "One draw holds %.1f%% of the weight, and the limit is %.0f%%.",
                100 * uneven.weights().largest(),
                100 * TemperedImportanceSampler.MAX_WEIGHT)
            : "The evaluations ran out before the sampler reached the posterior.";
    return new NoEstimate(
        Reason.NOT_CONVERGED,
        "%s Raise %s, or narrow the priors in the profile.".formatted(what, MAX_EVALUATIONS.key()));
  }
}
