package io.catchflow.models.production;

import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.CatchSeries;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Limits that no real stock passes. A fit beyond one has bent itself to a fault in the data, such
 * as an index that changes its unit. They are wide, so that an unusual stock is still published.
 */
final class Plausibility {
  private static final double MOST_BIOMASS_OVER_K = 3;
  private static final double MOST_LAST_BIOMASS_OVER_K = 2;
  private static final double MOST_BBMSY = 20;
  private static final double LEAST_LAST_BBMSY = 0.001;
  private static final double MOST_LAST_FFMSY = 100;
  private static final double MOST_MSY_OVER_CATCH = 100;

  private static final String OVER_K = "its biomass in %2$s is %1$.1f times the carrying capacity";

  private Plausibility() {}

  static Optional<NoEstimate> fault(Estimate fit, CatchSeries catches) {
    return finding(fit, catches)
        .map(
            found ->
                new NoEstimate(
                    Reason.IMPLAUSIBLE,
                    "The fit is not published, since "
                        + found
                        + ". Check that the series belong to this catch, and that each keeps to one"
                        + " unit."));
  }

  private static Optional<String> finding(Estimate fit, CatchSeries catches) {
    YearStatus peak =
        Collections.max(fit.years(), Comparator.comparingDouble(year -> year.bbmsy().q50()));
    double highest = peak.bbmsy().q50();
    double bmsyOverK = median(fit.parameters().get("bmsy_over_k"));
    double overCatch = median(fit.parameters().get("msy")) / catches.maxTonnes();
    YearStatus last = fit.last();
    if (highest * bmsyOverK > MOST_BIOMASS_OVER_K) {
      return said(OVER_K, highest * bmsyOverK, peak);
    } else if (last.bbmsy().q50() * bmsyOverK > MOST_LAST_BIOMASS_OVER_K) {
      return said(OVER_K, last.bbmsy().q50() * bmsyOverK, last);
    } else if (highest > MOST_BBMSY) {
      return said("its B/Bmsy in %2$s is %1$.1f", highest, peak);
    } else if (last.bbmsy().q50() < LEAST_LAST_BBMSY) {
      return said("its B/Bmsy in %2$s is %1$.1e", last.bbmsy().q50(), last);
    } else if (median(last.ffmsy()) > MOST_LAST_FFMSY) {
      return said("its F/Fmsy in %2$s is %1$.0f", median(last.ffmsy()), last);
    } else if (overCatch > MOST_MSY_OVER_CATCH) {
      return said("its MSY is %.0f times the largest catch", overCatch, last);
    }
    return Optional.empty();
  }

  private static double median(@Nullable Summary summary) {
    return summary == null ? Double.NaN : summary.q50();
  }

  private static Optional<String> said(String format, double value, YearStatus year) {
    return Optional.of(String.format(Locale.ROOT, format, value, year.year()));
  }
}
