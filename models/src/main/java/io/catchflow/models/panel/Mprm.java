package io.catchflow.models.panel;

import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * The modified panel regression: ln(B/Bmsy) as a linear function of the catch's shape.
 *
 * <pre>ln(B/Bmsy) = sum of coefficient times term + e,   e ~ N(0, sd)</pre>
 *
 * <p>The terms are those of {@link Term}, over the {@link DevelopedPeriod}. One is the largest
 * catch in tonnes, so the answer depends on tonnage by design. The point estimate stands as both
 * median and mean; the quantiles and class probabilities include the residual e.
 *
 * <p>FAO Circular 1086, equation 1 and Table 2, after Costello et al. (2012). The Circular takes
 * the running maximum "prior to the present year"; its authors' software includes the present year,
 * and so do we.
 */
public final class Mprm implements StatusMethod {
  private static final double Z_75 = 0.6744897501960817;
  private static final double Z_975 = 1.959963984540054;

  /** Keeps the answer finite and above zero whatever the tonnage. */
  private static final double MAX_LOG = 30;

  /** About the largest catch that any one stock has given: the Peruvian anchoveta's of 1970. */
  private static final double LARGEST_KNOWN_TONNES = 1.4e7;

  private final PanelFit fit;

  public Mprm(PanelFit fit) {
    this.fit = fit;
  }

  @Override
  public String name() {
    return "mprm";
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public List<MethodOption> options() {
    return List.of();
  }

  @Override
  public Outcome estimate(Stock stock, FitContext context) {
    DevelopedPeriod period = new DevelopedPeriod(stock);
    Optional<NoEstimate> unfit = period.unfit();
    if (unfit.isPresent()) {
      return unfit.get();
    }
    List<YearStatus> years = new ArrayList<>();
    period.terms().forEach((year, terms) -> years.add(status(year, terms, context.limits())));
    return new Estimate(
        years, Map.of(), List.of(), Map.of("residual_sd", fit.residualSd()), caveats(stock));
  }

  private YearStatus status(int year, double[] terms, ClassLimits limits) {
    double log = Math.max(-MAX_LOG, Math.min(MAX_LOG, fit.predict(terms)));
    double point = StrictMath.exp(log);
    double inner = StrictMath.exp(Z_75 * fit.residualSd());
    double outer = StrictMath.exp(Z_975 * fit.residualSd());
    return new YearStatus(
        year,
        new Summary(point / outer, point / inner, point, point * inner, point * outer, point),
        null,
        limits.probabilities(
            limit ->
                Erfc.value((log - StrictMath.log(limit)) / fit.residualSd() / Math.sqrt(2)) / 2));
  }

  private static List<Caveat> caveats(Stock stock) {
    List<Caveat> caveats = new ArrayList<>();
    if (stock.traits().isscaap() == null && stock.traits().habitat() == null) {
      caveats.add(
          new Caveat(
              "group_assumed",
              "The stock was taken to be demersal. Give isscaap or habitat in a profile or species"
                  + " record."));
    }
    if (stock.catches().maxTonnes() > LARGEST_KNOWN_TONNES) {
      caveats.add(
          new Caveat(
              "extreme_tonnage",
              "The largest catch is over 14 million tonnes, and this method's answer depends on"
                  + " tonnage. Check the unit."));
    }
    if (!stock.priors().ranges().isEmpty()) {
      caveats.add(
          new Caveat(
              "prior_not_used",
              "The profile sets priors, and a regression has no place for them."));
    }
    return caveats;
  }
}
