package io.catchflow.models.catchonly;

import static io.catchflow.models.catchonly.StockPriors.LOG_UNIFORM;
import static io.catchflow.models.catchonly.StockPriors.UNIFORM;

import io.catchflow.models.catchonly.CmsyProblem.Window;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Catch-MSY: the Schaefer stocks that could have given the catch and ended within a window.
 *
 * <pre>P(t+1) = (P + r P (1 - P) - C/K) exp(e),   e ~ N(0, sd)</pre>
 *
 * <p>P is B/K at the start of a year, r and K are log-uniform, the first P is uniform, and sd is
 * zero by default. A draw is viable if every P lies in (0, 1] and P after the last catch lies in
 * the final window. The posterior is the prior restricted to the viable draws.
 *
 * <p>Martell and Froese (2013), as run in FAO Circular 1086. They reject draws from the prior;
 * {@link CmsySampler} reaches the same posterior by solving for the viable K.
 */
public final class Cmsy implements StatusMethod {
  private static final MethodOption DRAWS =
      new MethodOption("cmsy.draws", 2000, new Range(200, 50_000), true);
  private static final MethodOption PROCESS_SD =
      new MethodOption("cmsy.process-sd", 0, new Range(0, 0.2), false);

  /** Under this many effective draws even the quartiles are noise. */
  private static final int MIN_EFFECTIVE_DRAWS = 30;

  /** Under this share of the prior, the catch all but contradicts the model. */
  private static final double RARELY_VIABLE = 1e-5;

  @Override
  public String name() {
    return "cmsy";
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public List<MethodOption> options() {
    return List.of(DRAWS, PROCESS_SD);
  }

  @Override
  public Outcome estimate(Stock stock, FitContext context) {
    Optional<NoEstimate> unfit =
        SeriesRequirements.unmet(stock.catches()).or(() -> misplacedMidYear(stock));
    return unfit.isPresent() ? unfit.get() : fit(stock, context);
  }

  private Outcome fit(Stock stock, FitContext context) {
    CatchSeries catches = stock.catches();
    double[] scaled = catches.scaled();
    PriorUsed rate = StockPriors.growthRate(stock, LOG_UNIFORM);
    PriorUsed capacity = StockPriors.capacity(stock);
    PriorUsed start = startWindow(stock, scaled[0]);
    PriorUsed end = finalWindow(stock, scaled[scaled.length - 1]);
    List<PriorUsed> priors = new ArrayList<>(List.of(rate, capacity, start));
    List<Window> windows = new ArrayList<>();
    Integer midYear = stock.priors().midYear();
    if (midYear != null) {
      Range mid = stock.priors().get(Prior.MID).orElseThrow();
      priors.add(new PriorUsed(Prior.MID.key(), "window", mid, "profile, for " + midYear));
      windows.add(new Window(midYear - catches.firstYear(), mid));
    }
    priors.add(end);
    windows.add(new Window(scaled.length, end.range()));

    double max = catches.maxTonnes();
    Range inverseK = new Range(max / capacity.range().max(), max / capacity.range().min());
    CmsyProblem problem =
        new CmsyProblem(
            scaled, rate.range(), inverseK, start.range(), windows, context.option(PROCESS_SD));
    int wanted = (int) context.option(DRAWS);
    CmsySampler sampler = new CmsySampler(problem, context.random(this));
    sampler.sample(wanted);
    if (sampler.effectiveDraws() < MIN_EFFECTIVE_DRAWS) {
      return new NoEstimate(
          Reason.NO_VIABLE_DRAWS,
          ("Next to no stock with r from %s to %s could give this catch and end at a B/K of %s to"
                  + " %s. Check the resilience and any k_max, or set other priors in the profile,"
                  + " starting with final_min and final_max.")
              .formatted(
                  rate.range().min(), rate.range().max(), end.range().min(), end.range().max()));
    }
    SchaeferDraws draws = sampler.resample(wanted);
    return new Estimate(
        draws.years(catches, context.limits()),
        draws.parameters(max),
        priors,
        Map.of(
            "effective_sample_size", sampler.effectiveDraws(),
            "viable_share", sampler.viableShare()),
        caveats(stock, priors, end, sampler, wanted));
  }

  private static Optional<NoEstimate> misplacedMidYear(Stock stock) {
    Integer year = stock.priors().midYear();
    CatchSeries catches = stock.catches();
    if (year == null || (year > catches.firstYear() && year <= catches.lastYear())) {
      return Optional.empty();
    }
    return Optional.of(
        new NoEstimate(
            Reason.INVALID_PRIOR,
            "The profile's mid_year is %s. Set it to a year from %s to %s."
                .formatted(year, catches.firstYear() + 1, catches.lastYear())));
  }

  private static PriorUsed startWindow(Stock stock, double firstCatch) {
    boolean low = firstCatch < 0.5;
    return StockPriors.choose(
        stock,
        Prior.START,
        UNIFORM,
        low ? new Range(0.5, 0.9) : new Range(0.3, 0.6),
        "first catch " + (low ? "under" : "at least") + " half the largest");
  }

  private static PriorUsed finalWindow(Stock stock, double lastCatch) {
    boolean high = lastCatch > 0.5;
    return StockPriors.choose(
        stock,
        Prior.FINAL,
        "window",
        high ? new Range(0.3, 0.7) : new Range(0.01, 0.4),
        "last catch " + (high ? "over" : "at most") + " half the largest");
  }

  private static List<Caveat> caveats(
      Stock stock, List<PriorUsed> priors, PriorUsed end, CmsySampler sampler, int wanted) {
    List<Caveat> caveats = new ArrayList<>();
    caveats.add(
        new Caveat(
            "final_window_decides",
            "The answer follows largely from the assumption that B/Bmsy ends from %s to %s (%s)."
                .formatted(2 * end.range().min(), 2 * end.range().max(), end.source())));
    caveats.addAll(StockPriors.caveats(stock, priors));
    if (sampler.viableShare() < RARELY_VIABLE) {
      caveats.add(
          new Caveat(
              "rarely_viable",
              "Under 1 in 100,000 stocks from the prior could give this catch, so the narrow"
                  + " intervals show a model under strain, not precision."));
    }
    if (sampler.effectiveDraws() < wanted / 4.0) {
      FewDraws.caveat(sampler.effectiveDraws(), wanted, DRAWS).ifPresent(caveats::add);
    }
    return caveats;
  }
}
