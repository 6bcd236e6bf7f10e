package io.catchflow.models.diagnostics;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.CatchSeries;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The least MSY that could have given the history as a fit sees it.
 *
 * <pre>MSY &gt;= (mean catch + (last B - first B)/years) / s(p)</pre>
 *
 * <p>Here p is the mean of B/K, and s(p) is production over MSY: 4p(1 - p) for Schaefer's curve,
 * and otherwise that of the fitted shape. Every such curve is concave, so mean production is at
 * most the production at mean biomass.
 */
public record MsyBound(double boundTonnes, double msyTonnes) {
  /** The code of the {@link #warning}. */
  public static final String CODE = "msy_below_bound";

  /** The bound is made of medians, which need not obey the dynamics exactly. */
  private static final double SLACK = 0.9;

  /** Empty if the fit has no curve, or puts mean biomass at or above K. */
  public static Optional<MsyBound> of(CatchSeries catches, Estimate fit) {
    Summary msy = fit.parameters().get("msy");
    Summary bmsy = fit.parameters().get("bmsy");
    Summary shape = fit.parameters().get("shape");
    List<YearStatus> years =
        fit.years().stream().filter(y -> y.year() >= catches.firstYear()).toList();
    if (msy == null || bmsy == null || years.size() < 2) {
      return Optional.empty();
    }
    double production = 0;
    double status = 0;
    int steps = 0;
    for (int i = 1; i < years.size(); i++) {
      YearStatus year = years.get(i - 1);
      if (years.get(i).year() == year.year() + 1) {
        double growth = (years.get(i).bbmsy().q50() - year.bbmsy().q50()) * bmsy.q50();
        production += catches.tonnes(year.year() - catches.firstYear()) + growth;
        status += year.bbmsy().q50();
        steps++;
      }
    }
    ProductionCurve unit = new ProductionCurve(1, 1, shape == null ? 2 : shape.q50());
    double share = unit.surplusTonnes(status / steps * unit.bmsyTonnes());
    return share > 0
        ? Optional.of(new MsyBound(Math.max(0, production / steps / share), msy.q50()))
        : Optional.empty();
  }

  public Optional<Caveat> warning() {
    String message =
        String.format(
            Locale.ROOT,
            "The fitted MSY of %.0f t is under the %.0f t that this history needs, so the fit"
                + " explains the catch by luck and not by production.",
            msyTonnes,
            boundTonnes);
    return msyTonnes < SLACK * boundTonnes
        ? Optional.of(new Caveat(CODE, message))
        : Optional.empty();
  }
}
