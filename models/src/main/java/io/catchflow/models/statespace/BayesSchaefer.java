package io.catchflow.models.statespace;

import io.catchflow.models.catchonly.StockPriors;
import io.catchflow.models.production.ProductionFit;
import io.catchflow.models.production.ProductionMethod;
import io.catchflow.models.statespace.LogPrior.Bounded;
import io.catchflow.models.statespace.LogPrior.GammaPrecision;
import io.catchflow.models.statespace.LogPrior.Lognormal;
import io.catchflow.models.statespace.LogPrior.Proper;
import io.catchflow.models.statespace.Series.Scale;
import io.catchflow.models.statespace.Specification.Start;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The Bayesian state-space Schaefer model, for relative indices.
 *
 * <pre>
 * ln P(t+1) ~ N(ln(P + r P (1 - P) - C/K), s),   ln I ~ N(ln q + beta ln P, tau)
 * </pre>
 *
 * <p>P is B/K at the start of a year. Each index has its own q, tau and beta; stated CVs play no
 * part. 1/s^2 is Gamma(4, 0.01) and 1/tau^2 Gamma(2, 0.01), by shape and rate. Options choose K's
 * prior, and free the first P and beta.
 *
 * <p>NEFSC (2001), the 33rd Stock Assessment Workshop. The priors of a free P and beta are ours.
 */
public final class BayesSchaefer implements ProductionMethod {
  private static final String NAME = "bayes-schaefer";
  private static final String SOURCE = "NEFSC (2001)";
  private static final String OWN = "default";
  private static final Range ANY_RATE = new Range(0.01, 1.99);

  private static final Sampling SAMPLING =
      Sampling.of(NAME, 1000, 3_000_000, Set.of(Scale.RELATIVE));

  /** 0 is log-uniform, 1 uniform, and 2 lognormal with the range as its 10% and 90% points. */
  private static final MethodOption K_PRIOR =
      new MethodOption(NAME + ".k-prior", 0, new Range(0, 2), true);

  private static final MethodOption FREE_START =
      new MethodOption(NAME + ".free-start", 0, new Range(0, 1), true);
  private static final MethodOption FREE_BETA =
      new MethodOption(NAME + ".free-beta", 0, new Range(0, 1), true);

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public List<MethodOption> options() {
    return List.of(SAMPLING.draws(), SAMPLING.maxGradients(), K_PRIOR, FREE_START, FREE_BETA);
  }

  @Override
  public ProductionFit fit(Stock stock, FitContext context) {
    return SAMPLING.fit(this, stock, context, choices -> priors(stock, context, choices));
  }

  static Specification priors(Stock stock, FitContext context, PriorChoices choices) {
    return new Specification(
        capacity(stock, (int) context.option(K_PRIOR), choices),
        true,
        fmsy(stock, choices),
        Lognormal.known(2),
        choices.processSd().orElseGet(() -> sd(Prior.PROCESS_SD.key(), 4, choices)),
        sd("observation_sd", 2, choices),
        false,
        context.option(FREE_BETA) == 1
            ? choices.noted("beta", Lognormal.around(1, 0.5), OWN)
            : Lognormal.known(1),
        start(context.option(FREE_START) == 1, choices),
        choices.depletions());
  }

  private static Proper capacity(Stock stock, int kind, PriorChoices choices) {
    double max = stock.catches().maxTonnes();
    Optional<Range> given = choices.profile(Prior.K);
    Range tonnes = given.orElse(new Range(max, 100 * max));
    choices.note(
        Prior.K.key(),
        List.of("log-uniform", "uniform", "lognormal, central 80%").get(kind),
        tonnes,
        given.isPresent() ? PriorChoices.PROFILE : "1 to 100 times the largest catch");
    Range scaled = choices.scaled(tonnes);
    return switch (kind) {
      case 0 -> Bounded.logUniform(scaled);
      case 1 -> Bounded.uniform(scaled);
      default -> Lognormal.spanning(scaled, LogPrior.Z_90);
    };
  }

  private static Proper fmsy(Stock stock, PriorChoices choices) {
    Optional<Range> given = choices.profile(Prior.R);
    if (given.isPresent()) {
      return choices.halfOfRate(given.get(), PriorChoices.PROFILE);
    }
    return StockPriors.resilience(stock)
        .map(known -> choices.halfOfRate(known.growthRate(), known.label() + " resilience"))
        .orElseGet(() -> choices.halfOfRate(ANY_RATE, SOURCE + ", with no resilience known"));
  }

  private static Proper sd(String name, int shape, PriorChoices choices) {
    var prior = new GammaPrecision(shape, 0.01);
    choices.note(name, "gamma precision, central 95%", prior.interval(), SOURCE);
    return prior;
  }

  private static Start start(boolean free, PriorChoices choices) {
    if (choices.profile(Prior.START).isPresent()) {
      return Start.STATED;
    }
    if (free) {
      choices.note(Prior.START.key(), "log-uniform", Start.FREE_RANGE, OWN);
    }
    return free ? Start.FREE : Start.UNFISHED;
  }
}
