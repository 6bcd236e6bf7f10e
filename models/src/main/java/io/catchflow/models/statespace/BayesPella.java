package io.catchflow.models.statespace;

import io.catchflow.models.catchonly.StockPriors;
import io.catchflow.models.production.CatchRates;
import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.production.ShapePrior;
import io.catchflow.models.production.ShapePriors;
import io.catchflow.models.reference.RecruitCurve.Form;
import io.catchflow.models.reference.SteepnessPoints;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.statespace.LogPrior.Bounded;
import io.catchflow.models.statespace.LogPrior.Lognormal;
import io.catchflow.models.statespace.LogPrior.Proper;
import io.catchflow.models.statespace.Series.Scale;
import io.catchflow.models.statespace.Specification.Start;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The Bayesian state-space Pella-Tomlinson model, for a stock with an index or a biomass series.
 *
 * <pre>
 * ln B(t+1) ~ N(ln(B + S(B) - C), s),   ln I ~ N(ln q B, sqrt(ln(1 + cv^2) + tau^2))
 * </pre>
 *
 * <p>S is the {@link ProductionCurve}, with its order's prior on the shape. Each series has its own
 * tau. q is unknown for a relative index, 1 for a biomass series, and 1/Bmsy for assessed values of
 * B/Bmsy. The first year's B/K is free.
 */
public final class BayesPella implements ProductionMethod {
  private static final String NAME = "bayes-pella";
  private static final String ASSESSED = "assessed stocks";
  private static final Sampling SAMPLING =
      Sampling.of(NAME, 300, 600_000, Set.of(Scale.RELATIVE, Scale.BIOMASS, Scale.BMSY));

  /** MSY over the mean catch. */
  private static final Lognormal MSY = Lognormal.around(0.95, 0.45);

  private static final Lognormal START = Lognormal.around(0.7, 0.5);

  /** B/K in the last year observed, where nothing else gives the stock's scale. */
  private static final Lognormal RECENT = Lognormal.around(0.27, 0.7);

  private static final Lognormal PROCESS_SD = Lognormal.around(0.15, 0.4);
  private static final Lognormal EXTRA_SD = Lognormal.around(0.15, 1);
  private static final Lognormal ANY_FMSY = Lognormal.around(0.12, 0.9);
  private static final double FMSY_LOG_SD = 0.6;

  /** Under Schaefer's half, since assessed stocks rebuild more slowly than resilience says. */
  private static final double FMSY_OVER_R = 1.0 / 3;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String version() {
    return "2";
  }

  @Override
  public List<MethodOption> options() {
    return List.of(SAMPLING.draws(), SAMPLING.maxGradients());
  }

  @Override
  public ProductionFit fit(Stock stock, FitContext context) {
    return SAMPLING.fit(this, stock, context, choices -> priors(stock, context, choices));
  }

  static Specification priors(Stock stock, FitContext context, PriorChoices choices) {
    ShapePrior shape = ShapePriors.of(stock.traits(), context);
    List<Series> depletions = new ArrayList<>(choices.depletions());
    if (choices.profile(Prior.START).isEmpty()) {
      depletions.add(Series.depletion(0, choices.noted(Prior.START.key(), START, ASSESSED)));
    }
    lastYearWithoutScale(stock)
        .ifPresent(
            year ->
                depletions.add(
                    Series.depletion(
                        year - stock.catches().firstYear(),
                        choices.noted("recent", RECENT, "set against assessed stocks"))));
    return new Specification(
        size(stock, choices),
        choices.profile(Prior.K).isPresent(),
        fmsy(stock, choices),
        choices.noted("shape", new Lognormal(shape.logMean(), shape.logSd()), shape.source()),
        choices
            .processSd()
            .orElseGet(() -> choices.noted(Prior.PROCESS_SD.key(), PROCESS_SD, ASSESSED)),
        choices.noted("extra_sd", EXTRA_SD, "default"),
        true,
        Lognormal.known(1),
        Start.STATED,
        depletions);
  }

  /**
   * The last year of catch with an index, if only relative indices speak of the stock's level.
   *
   * <p>Given its catches, a large stock near K follows nearly any index by process error alone,
   * while a depleted one is unstable and survives only on a narrow path. So the other priors put
   * most stocks near K, whatever their index. Real fleets catch less from a smaller stock, which a
   * model that takes the catch as given cannot use. {@link #RECENT} offsets that lean.
   */
  private static OptionalInt lastYearWithoutScale(Stock stock) {
    List<Index> indices = CatchRates.inPlaceOfEffort(stock).indices();
    boolean scaled =
        !stock.assessments().isEmpty()
            || stock.priors().get(Prior.FINAL).isPresent()
            || indices.stream().anyMatch(index -> index.kind() == Index.Kind.BIOMASS);
    return scaled
        ? OptionalInt.empty()
        : indices.stream()
            .flatMap(index -> index.points().stream())
            .mapToInt(Index.Point::year)
            .filter(
                year -> year >= stock.catches().firstYear() && year <= stock.catches().lastYear())
            .max();
  }

  private static Proper size(Stock stock, PriorChoices choices) {
    Optional<Range> capacity = choices.profile(Prior.K);
    if (capacity.isPresent()) {
      choices.note(Prior.K.key(), "log-uniform", capacity.get(), PriorChoices.PROFILE);
      return Bounded.logUniform(choices.scaled(capacity.get()));
    }
    double mean =
        Arrays.stream(stock.catches().scaled()).map(PortableMath::rounded).average().orElseThrow();
    Lognormal scaled = new Lognormal(MSY.mean() + StrictMath.log(mean), MSY.sd());
    double logMax = StrictMath.log(stock.catches().maxTonnes());
    choices.noted(
        "msy", new Lognormal(scaled.mean() + logMax, MSY.sd()), ASSESSED + ", by the mean catch");
    return scaled;
  }

  /** By the profile's r, else by steepness and M, else by resilience. */
  private static Proper fmsy(Stock stock, PriorChoices choices) {
    Optional<Range> rate = choices.profile(Prior.R);
    if (rate.isPresent()) {
      return choices.halfOfRate(rate.get(), "profile, read as twice Fmsy");
    }
    Double h = stock.traits().steepness();
    Double m = stock.traits().naturalMortality();
    if (h != null && m != null && h > 0.2 && h < 1 && m > 0) {
      return choices.noted(
          "fmsy",
          Lognormal.around(
              m * new SteepnessPoints(Form.BEVERTON_HOLT, h, 1).fmsyOverM(), FMSY_LOG_SD),
          "steepness %s and M %s, by Beverton-Holt".formatted(h, m));
    }
    if (h != null) {
      choices.flag(
          "steepness_not_used",
          "Steepness sets the prior of Fmsy only with m, and if it is above 0.2 and under 1.");
    }
    Optional<Resilience> resilience = StockPriors.resilience(stock);
    if (resilience.isEmpty()) {
      return choices.noted("fmsy", ANY_FMSY, "default, with no resilience known");
    }
    return choices.noted(
        "fmsy",
        Lognormal.around(FMSY_OVER_R * resilience.get().growthRate().atLog(0.5), FMSY_LOG_SD),
        "a third of r for " + resilience.get().label() + " resilience");
  }
}
