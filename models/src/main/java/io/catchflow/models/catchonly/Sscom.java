package io.catchflow.models.catchonly;

import io.catchflow.models.sampling.Diagnostics;
import io.catchflow.models.sampling.Draws;
import io.catchflow.models.sampling.Nuts;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The state-space catch-only model: biomass and effort follow each other, both with yearly errors.
 *
 * <pre>
 * ln P(t+1) ~ N(ln(P + r P (1 - P) - C/K), s),   ln E(t+1) ~ N(ln E + x ln(P/a), s),   C = E K P
 * </pre>
 *
 * <p>P is B/K at the start of a year, and starts at 1. E is effort, as the share of biomass that it
 * takes. The rate r, the equilibrium a, the effort's rate x and s are uniform; K and the first E
 * are log-uniform. Options give effort an SD of its own, and the catch a log-normal error.
 *
 * <p>FAO Circular 1086, equations 8-12. Its a is relative to Bmsy, and so twice ours.
 */
public final class Sscom implements StatusMethod {
  private static final MethodOption DRAWS =
      new MethodOption(
          "sscom.draws", 1000, new Range(Diagnostics.MIN_EFFECTIVE_DRAWS, 20_000), true);
  private static final MethodOption MAX_GRADIENTS =
      new MethodOption("sscom.max-gradients", 3_000_000, new Range(1000, 50_000_000), true);
  private static final MethodOption SEPARATE_SDS =
      new MethodOption("sscom.separate-sds", 0, new Range(0, 1), true);
  private static final MethodOption CATCHABILITY_ERROR =
      new MethodOption("sscom.catchability-error", 0, new Range(0, 1), true);

  @Override
  public String name() {
    return "sscom";
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public List<MethodOption> options() {
    return List.of(DRAWS, MAX_GRADIENTS, SEPARATE_SDS, CATCHABILITY_ERROR);
  }

  @Override
  public Outcome estimate(Stock stock, FitContext context) {
    Optional<NoEstimate> unfit = SeriesRequirements.unmet(stock.catches());
    return unfit.isPresent() ? unfit.get() : fit(stock, context);
  }

  private Outcome fit(Stock stock, FitContext context) {
    SscomPriors priors =
        SscomPriors.of(
            stock, context.option(SEPARATE_SDS) == 1, context.option(CATCHABILITY_ERROR) == 1);
    SscomPosterior posterior = new SscomPosterior(new ScaledCatches(stock.catches()), priors);
    int wanted = (int) context.option(DRAWS);
    Nuts.Result result =
        new Nuts(wanted, (long) context.option(MAX_GRADIENTS))
            .sample(posterior, context.random(this));
    if (!(result instanceof Nuts.Converged chains)) {
      return refusal(result, priors);
    }

    Draws draws = chains.draws();
    SchaeferDraws stocks = posterior.stocks(draws);
    Map<String, Summary> parameters = new HashMap<>(stocks.parameters(stock.catches().maxTonnes()));
    for (int i = SscomPosterior.EQUILIBRIUM; i < priors.uniform().size(); i++) {
      parameters.put(priors.uniform().get(i).name(), Summary.of(draws.of(i)));
    }
    Diagnostics found = chains.diagnostics();
    double effective = found.worst().effectiveSampleSize();
    List<Caveat> caveats = new ArrayList<>(StockPriors.caveats(stock, priors.all()));
    FewDraws.caveat(effective, wanted, MAX_GRADIENTS).ifPresent(caveats::add);
    return new Estimate(
        stocks.years(stock.catches(), context.limits()),
        parameters,
        priors.all(),
        found.byName(),
        caveats);
  }

  private static NoEstimate refusal(Nuts.Result result, SscomPriors priors) {
    if (result instanceof Nuts.NoStart) {
      return new NoEstimate(
          Reason.NO_VIABLE_DRAWS,
          "Next to no stock from the priors could bear the largest catches. Raise k_min and k_max"
              + " in the profile.");
    }
    String what =
        result instanceof Nuts.NotConverged chains
            ? chains.diagnostics().describe()
            : "The gradients ran out before the chains were long enough to judge.";
    String remedy =
        priors.effortSd() == null
            ? "narrow the priors in the profile"
            : "keep both SDs from zero, with a process_sd_min and an effort_sd_min such as 0.1";
    return new NoEstimate(
        Reason.NOT_CONVERGED, "%s Raise %s, or %s.".formatted(what, MAX_GRADIENTS.key(), remedy));
  }
}
