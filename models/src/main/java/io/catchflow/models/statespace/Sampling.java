package io.catchflow.models.statespace;

import io.catchflow.models.catchonly.FewDraws;
import io.catchflow.models.catchonly.SeriesRequirements;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.sampling.Diagnostics;
import io.catchflow.models.sampling.Nuts;
import io.catchflow.models.statespace.Series.Scale;
import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Runs a state-space method on a stock, from its series to its fit or the reason for none.
 *
 * @param draws the effective draws wanted
 * @param maxGradients the budget of each attempt
 * @param scales the series that the method reads
 */
record Sampling(MethodOption draws, MethodOption maxGradients, Set<Scale> scales) {
  /** Chains that fail start once more, from other points and with a warm-up of their own. */
  private static final int ATTEMPTS = 2;

  static Sampling of(String method, int draws, int maxGradients, Set<Scale> scales) {
    return new Sampling(
        new MethodOption(
            method + ".draws", draws, new Range(Diagnostics.MIN_EFFECTIVE_DRAWS, 20_000), true),
        new MethodOption(
            method + ".max-gradients", maxGradients, new Range(1000, 50_000_000), true),
        scales);
  }

  ProductionFit fit(
      StatusMethod method,
      Stock stock,
      FitContext context,
      Function<PriorChoices, Specification> priors) {
    if (stock.indices().isEmpty() && stock.efforts().isEmpty()) {
      return noSeries(List.of());
    }
    Optional<NoEstimate> unfit = SeriesRequirements.unmet(stock.catches());
    if (unfit.isPresent()) {
      return ProductionFit.none(unfit.get());
    }
    JoinedSeries joined = JoinedSeries.of(stock, scales);
    Optional<Evidence> evidence = joined.evidence();
    if (evidence.isEmpty()) {
      return noSeries(joined.caveats());
    }
    PriorChoices choices = new PriorChoices(stock);
    Specification model = priors.apply(choices);
    var posterior = new StateSpacePosterior(stock.catches(), joined.series(), model);
    UniformRandomProvider random = context.random(method);
    int wanted = (int) context.option(draws);
    Nuts nuts = new Nuts(wanted, (long) context.option(maxGradients));
    Nuts.Result result = nuts.sample(posterior, random);
    int attempts = 1;
    for (; attempts < ATTEMPTS && !(result instanceof Nuts.Converged); attempts++) {
      result = nuts.sample(posterior, random);
    }
    if (!(result instanceof Nuts.Converged chains)) {
      return notConverged(result);
    }

    BiomassHistories histories =
        BiomassHistories.of(stock.catches(), model, posterior, chains.draws(), random);
    if (!histories.areEnough()) {
      return ProductionFit.none(
          new NoEstimate(
              Reason.NO_VIABLE_DRAWS,
              "Next to no stock that fits the series could have supplied the catches after their"
                  + " last value. Send later values, or check the later landings."));
    }
    var stocks = new PosteriorStocks(stock.catches(), model, histories);
    Map<String, Double> diagnostics = new HashMap<>(chains.diagnostics().byName());
    diagnostics.put("attempts", (double) attempts);
    List<Caveat> caveats = new ArrayList<>(joined.caveats());
    caveats.addAll(choices.caveats());
    histories.caveat().ifPresent(caveats::add);
    stocks.caveat().ifPresent(caveats::add);
    double effective = chains.diagnostics().worst().effectiveSampleSize();
    FewDraws.caveat(effective, wanted, maxGradients).ifPresent(caveats::add);
    return new ProductionFit(
            new Estimate(
                stocks.years(context.limits()),
                stocks.parameters(
                    joined.series().size(), parameter -> posterior.logs(chains.draws(), parameter)),
                choices.used(),
                diagnostics,
                caveats,
                new Basis(evidence.get(), "", List.of())),
            stocks.draws(),
            stocks.updates(random))
        .ifPlausible(stock.catches());
  }

  private ProductionFit noSeries(List<Caveat> leftOut) {
    String need =
        "The method needs a relative index with %s values in the years of catch%s."
            .formatted(
                JoinedSeries.MIN_RELATIVE_VALUES,
                scales.contains(Scale.BIOMASS) ? ", or a biomass series" : "");
    return ProductionFit.none(
        new NoEstimate(
            Reason.NO_SERIES,
            leftOut.stream()
                .filter(caveat -> caveat.code().equals("series_not_used"))
                .map(caveat -> " " + caveat.message())
                .collect(Collectors.joining("", need, ""))));
  }

  private ProductionFit notConverged(Nuts.Result result) {
    String what =
        result instanceof Nuts.NotConverged chains
            ? chains.diagnostics().describe()
            : "The chains were never long enough to judge.";
    return ProductionFit.none(
        new NoEstimate(
            Reason.NOT_CONVERGED,
            ("%s attempts failed. %s Raise %s, narrow the priors in the profile, or check that the"
                    + " series belong to this catch.")
                .formatted(ATTEMPTS, what, maxGradients.key())));
  }
}
