package io.catchflow.models.catchonly;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.Stocks.dome;
import static io.catchflow.models.Stocks.stock;
import static io.catchflow.models.stock.PriorOverrides.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Resilience;
import io.catchflow.models.stock.Stock;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ComsirTest {
  private static Outcome fit(Stock stock, Map<String, Double> options) {
    return new Comsir().estimate(stock, context(options));
  }

  private static double plainLogLikelihood(CatchSeries catches, double sd, Map<String, Double> at) {
    double k = at.get("k");
    double biomass = k;
    double harvest = catches.tonnes(0) / k;
    double sum = 0;
    for (int t = 1; t < catches.length(); t++) {
      double change = at.get("r") * biomass * (1 - biomass / k) - harvest * biomass;
      harvest *= 1 + at.get("effort_rate") * (biomass / (at.get("equilibrium") * k) - 1);
      biomass += change;
      if (biomass <= 0 || harvest <= 0 || harvest >= 1) {
        return Double.NEGATIVE_INFINITY;
      }
      if (catches.tonnes(t) > 0 && !catches.isFilled(t)) {
        sum -= Math.pow(Math.log(catches.tonnes(t) / (harvest * biomass)) / sd, 2) / 2;
      }
    }
    at.put(PriorDraws.LAST_STATUS, 2 * biomass / k);
    return sum;
  }

  static Stream<Arguments> cases() {
    double[] holes = dome(16, 8, 9);
    holes[4] = 0;
    holes[9] = Double.NaN;
    holes[15] = 0;
    var profile =
        new PriorOverrides(
            Map.of(
                Prior.R, new Range(0.3, 0.6),
                Prior.K, new Range(3000, 20_000),
                Prior.EQUILIBRIUM, new Range(0.3, 0.8),
                Prior.EFFORT_RATE, new Range(0.05, 0.4)),
            null);
    return Stream.of(
        arguments("a rise and a fall", stock(Resilience.LOW, NONE, dome(16, 8, 8)), 0.4),
        arguments("zeros and a gap", stock(Resilience.HIGH, NONE, holes), 0.4),
        arguments("a profile and less noise", stock(null, profile, dome(16, 10, 10)), 0.25));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void reachesThePosteriorOfPlainImportanceSampling(String name, Stock stock, double sd) {
    var estimate = (Estimate) fit(stock, Map.of("comsir.catch-sd", sd, "comsir.draws", 8000.0));

    PriorDraws.assertSamePosterior(
        estimate, 400_000, (at, random) -> plainLogLikelihood(stock.catches(), sd, at));
  }

  @Test
  void recoversASimulatedStockFromALongSeries() {
    var random = new Random(1);
    double[] tonnes = new double[70];
    double[] status = new double[tonnes.length];
    double p = 1;
    double h = 0.002;
    for (int t = 0; t < tonnes.length; t++) {
      status[t] = 2 * p;
      tonnes[t] = h * p * 10_000 * Math.exp(t == 0 ? 0 : random.nextGaussian(0, 0.1));
      double next = p + 0.3 * p * (1 - p) - h * p;
      h *= 1 + 0.1 * (p / 0.35 - 1);
      p = next;
    }

    var estimate =
        (Estimate) fit(stock(Resilience.LOW, NONE, tonnes), Map.of("comsir.catch-sd", 0.1));

    var last = estimate.last().bbmsy();
    var msy = estimate.parameters().get("msy");
    assertThat(status[69]).isBetween(last.q025(), last.q975());
    assertThat(750.0).isBetween(msy.q025(), msy.q975());
    assertThat(msy.q975() / msy.q025()).isLessThan(2);
    assertThat(estimate.diagnostics().get("effective_sample_size")).isGreaterThanOrEqualTo(3000);
    assertThat(estimate.diagnostics().get("largest_weight")).isLessThan(0.01);
    assertThat(estimate.diagnostics().get("weight_cv")).isBetween(0.1, 5.0);
  }

  @Test
  void findsNoViableDrawsWhenKIsUnderTheFirstCatch() {
    var tiny = new PriorOverrides(Map.of(Prior.K, new Range(1, 2)), null);

    var outcome = (NoEstimate) fit(stock(null, tiny, dome(20, 10, 10)), Map.of());

    assertThat(outcome.reason()).isEqualTo(Reason.NO_VIABLE_DRAWS);
    assertThat(outcome.message()).contains("k_max");
  }

  @Test
  void flagsOrRefusesAFitThatRunsOutOfEvaluations() {
    Stock stock = stock(dome(40, 20, 10));

    var cutShort =
        (Estimate) fit(stock, Map.of("comsir.max-evaluations", 9e4, "comsir.draws", 5e4));
    var refused = (NoEstimate) fit(stock, Map.of("comsir.max-evaluations", 1e4));

    assertThat(cutShort.caveats()).extracting(Caveat::code).contains("few_effective_draws");
    assertThat(refused.reason()).isEqualTo(Reason.NOT_CONVERGED);
    assertThat(refused.message()).contains("comsir.max-evaluations");
  }
}
