package io.catchflow.models.production;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.models.status.ClassProbabilities;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.CatchSeries;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlausibilityTest {
  private static Summary at(double value) {
    return new Summary(value, value, value, value, value, value);
  }

  private static YearStatus year(int year, double bbmsy, double ffmsy) {
    return new YearStatus(year, at(bbmsy), at(ffmsy), new ClassProbabilities(0, 0, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 5, 1, 100, 0.5, biomass in 2001 is 2.5 times the carrying capacity",
    "5, 0.02, 12, 900, 0.5, ''",
    "12, 1, 1, 100, 0.5, biomass in 2000 is 6.0 times the carrying capacity",
    "30, 1, 1, 100, 0.05, B/Bmsy in 2000 is 30.0",
    "2, 0.0001, 1, 100, 0.5, B/Bmsy in 2001 is 1.0e-04",
    "2, 0.01, 400, 100, 0.5, F/Fmsy in 2001 is 400",
    "2, 2, 0.001, 50000, 0.5, MSY is 500 times the largest catch"
  })
  void anUnusualStockIsPublishedAndAnImpossibleOneGetsAReason(
      double first, double last, double ffmsy, double msy, double peak, String reason) {
    var estimate =
        new Estimate(
            List.of(year(2000, first, 1), year(2001, last, ffmsy)),
            Map.of("msy", at(msy), "bmsy_over_k", at(peak)),
            List.of(),
            Map.of(),
            List.of());

    Outcome outcome =
        new ProductionFit(estimate, List.of(), List.of())
            .ifPlausible(CatchSeries.of(new TreeMap<>(Map.of(2000, 100.0, 2001, 50.0))))
            .outcome();

    if (reason.isEmpty()) {
      assertThat(outcome).isSameAs(estimate);
    } else {
      assertThat(((NoEstimate) outcome).reason()).isEqualTo(Reason.IMPLAUSIBLE);
      assertThat(((NoEstimate) outcome).message()).contains(reason);
    }
  }
}
