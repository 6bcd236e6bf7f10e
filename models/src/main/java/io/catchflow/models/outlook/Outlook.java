package io.catchflow.models.outlook;

import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.status.Basis;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Stock;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * A fit's stocks in the year after its last, and what the harvest rule makes of them.
 *
 * @param noAdvice why the rule's catch is not to be given as advice; null if it is
 */
public record Outlook(
    int year,
    List<PossibleStock> stocks,
    HarvestRule.Result ruled,
    List<Policy> policies,
    @Nullable NoAdvice noAdvice) {
  /** With a log SD of 0.6, a percentile of so many is good to about 2%. */
  private static final int DRAWS = 1000;

  /** Most stocks have catch alone, and get no figure that needs more. */
  private static final int CATCH_ONLY_DRAWS = 200;

  /**
   * From the headline's own posterior. Empty if the stock has too little catch to be carried on.
   *
   * @param flags the codes of the flags on the stock's data
   */
  public static Optional<Outlook> ofHeadline(
      Ensemble.Fit headline, Stock stock, FitContext context, Collection<String> flags) {
    if (!(headline.outcome() instanceof Estimate fit)) {
      return Optional.empty();
    }
    DoubleSupplier normal =
        ZigguratSampler.NormalizedGaussian.of(context.random("outlook"))::sample;
    int count = fit.basis().evidence() == Basis.Evidence.CATCH_ONLY ? CATCH_ONLY_DRAWS : DRAWS;
    return Optional.ofNullable(headline.posterior())
        .map(
            posterior ->
                of(
                    stock,
                    fit,
                    HeadlineStock.of(posterior, stock.catches(), count, normal),
                    context,
                    flags));
  }

  /** From any fit's stocks. */
  public static Outlook of(
      Stock stock,
      Estimate fit,
      List<PossibleStock> stocks,
      FitContext context,
      Collection<String> flags) {
    HarvestRule rule = HarvestRule.of(context);
    CatchSeries catches = stock.catches();
    HarvestRule.Result ruled = rule.apply(stocks, catches.tonnes(catches.length() - 1));
    return new Outlook(
        fit.last().year() + 1,
        stocks,
        ruled,
        Policy.usual(catches, rule, ruled),
        NoAdvice.of(stock, fit, ruled.catchAtFmsy(), flags).orElse(null));
  }

  /** This year and so many more, under a policy. */
  public Projection under(Policy policy, int years, FitContext context) {
    return Projection.of(stocks, year, years + 1, policy, context);
  }
}
