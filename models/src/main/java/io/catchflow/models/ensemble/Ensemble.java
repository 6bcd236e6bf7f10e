package io.catchflow.models.ensemble;

import io.catchflow.models.panel.Mprm;
import io.catchflow.models.production.ShapePriors;
import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.StatedStatus;
import io.catchflow.models.stock.Stock;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The default headline: B/Bmsy, F/Fmsy and MSY from one state-space model of a stock and its
 * fishery, whose dynamics, priors and errors were learned from stocks of known status.
 *
 * <p>{@link StockEvidence} turns what is known into observations, {@link LearnedPrior} fits the
 * model to them, and {@link StockPosterior} publishes it. A model may hold a {@link Superensemble},
 * which then gives the last B/Bmsy of the stocks that have catch alone.
 */
public final class Ensemble implements StatusMethod {
  private final StatusModel model;
  private final List<StatusMethod> members;
  private final Mprm mprm;

  /** Takes the methods that a superensemble consults beside {@code mprm}. */
  public Ensemble(StatusModel model, List<StatusMethod> members) {
    this.model = model;
    this.mprm = new Mprm(model.panel());
    this.members = Stream.concat(Stream.of(mprm), members.stream()).toList();
  }

  /** The model's {@code mprm}. Whoever asks for this very instance shares a superensemble's fit. */
  public Mprm mprm() {
    return mprm;
  }

  @Override
  public String name() {
    return "ensemble";
  }

  @Override
  public String version() {
    return "3";
  }

  @Override
  public List<MethodOption> options() {
    return List.of();
  }

  @Override
  public Outcome estimate(Stock stock, FitContext context) {
    return fit(stock, context).outcome();
  }

  /**
   * An outcome, and the posterior behind it, for projections.
   *
   * @param posterior null if the stock has too little catch to be fitted, or no estimate
   */
  public record Fit(Outcome outcome, @Nullable StockPosterior posterior) {}

  public Fit fit(Stock stock, FitContext context) {
    CatchSeries catches = stock.catches();
    StockEvidence evidence = new StockEvidence(stock, context.limits());
    if (!canFit(catches, evidence)) {
      return new Fit(
          evidence.standing.biomass.isEmpty()
              ? new NoEstimate(
                  Reason.TOO_SHORT,
                  "Years with a catch above zero: %s, of the %s needed. Add earlier years, an index or a past assessment."
                      .formatted(catches.yearsAboveZero(), StockYear.MIN_YEARS_ABOVE_ZERO))
              : asStated(evidence.standing, context.limits()),
          null);
    }
    Superensemble.Answer trees = trees(stock, evidence, context);
    return posterior(stock, evidence, trees, context)
        .map(posterior -> new Fit(estimate(stock, posterior, trees, context.limits()), posterior))
        .orElseGet(
            () ->
                new Fit(
                    new NoEstimate(
                        Reason.NOT_CONVERGED,
                        "No state of the stock agrees with all of its figures. Check their units."),
                    null));
  }

  private static boolean canFit(CatchSeries catches, StockEvidence evidence) {
    return catches.length() > 0
        && (catches.yearsAboveZero() >= StockYear.MIN_YEARS_ABOVE_ZERO
            || evidence.best() != Evidence.CATCH_ONLY);
  }

  private Superensemble.@Nullable Answer trees(
      Stock stock, StockEvidence evidence, FitContext context) {
    return model.superensemble == null || evidence.showsStatus()
        ? null
        : model.superensemble.answer(stock, members, context);
  }

  private Optional<StockPosterior> posterior(
      Stock stock,
      StockEvidence evidence,
      Superensemble.@Nullable Answer trees,
      FitContext context) {
    StockYear now = StockYear.of(stock, Factor.levels(stock), evidence.lastTelling());
    LearnedPrior prior = model.prior();
    Forecast catchOnly = trees == null ? prior.biomass().forecast(now) : trees.forecast();
    double shape =
        ShapePriors.own(stock.traits(), context)
            .map(own -> StrictMath.exp(own.logMean()))
            .orElse(LearnedDynamics.USUAL_SHAPE);
    return prior
        .fit(evidence, now, catchOnly, shape)
        .map(fit -> new StockPosterior(model.calibration(), fit, context.limits()));
  }

  private Estimate estimate(
      Stock stock,
      StockPosterior posterior,
      Superensemble.@Nullable Answer trees,
      ClassLimits limits) {
    StockEvidence evidence = posterior.evidence;
    CatchModel catchModel = model.prior().biomass();
    int last = evidence.lastYear();
    // A superensemble's members see the whole series, so it speaks of the last year alone.
    int first =
        trees != null
            ? last
            : Math.min(StockYear.firstWithEnoughCatch(stock.catches()), evidence.firstSeen());
    NavigableMap<Integer, YearStatus> years = statedYears(evidence.standing, limits);
    for (int year = first; year <= last; year++) {
      years.put(year, posterior.status(year));
    }
    StockYear latest = StockYear.of(stock, Factor.levels(stock), stock.catches().lastYear());
    Forecast catchOnly = trees == null ? catchModel.forecast(latest) : trees.forecast();
    return new Estimate(
        List.copyOf(years.values()),
        Map.of("msy", posterior.msy()),
        evidence.priors,
        Map.of(
            "catch_only_bbmsy",
            catchOnly.at(0),
            "training_stocks",
            (double) (trees == null ? model.stocks : trees.stocks())),
        Warnings.of(
            stock,
            evidence,
            trees == null ? Warnings.differences(stock, latest, catchModel) : trees.differences()),
        trees == null
            ? new Basis(
                evidence.best(),
                Explanation.of(posterior, catchModel, latest, stock.catches()),
                List.of())
            : trees.basis());
  }

  private NavigableMap<Integer, YearStatus> statedYears(
      StandingStatuses standing, ClassLimits limits) {
    Forecast typical = model.prior().biomass().baseRate();
    NavigableMap<Integer, YearStatus> years = new TreeMap<>();
    for (int year : standing.biomass.keySet()) {
      years.put(year, YearStatuses.stated(year, typical, standing, limits));
    }
    return years;
  }

  /** A stock without a catch has the years that were assessed, and no others. */
  private Estimate asStated(StandingStatuses standing, ClassLimits limits) {
    return new Estimate(
        List.copyOf(statedYears(standing, limits).values()),
        standing
            .latest(StatedStatus::msyTonnes)
            .map(tonnes -> Map.of("msy", StatedSpread.published(tonnes).summary()))
            .orElse(Map.of()),
        List.of(),
        Map.of(),
        Warnings.superseded(standing).stream().toList(),
        new Basis(
            Evidence.PAST_ASSESSMENT,
            Explanation.ofStatement(standing) + " There is too little catch to carry it further.",
            List.of()));
  }
}
