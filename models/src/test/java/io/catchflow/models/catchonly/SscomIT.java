package io.catchflow.models.catchonly;

import static io.catchflow.models.Stocks.context;
import static io.catchflow.models.Stocks.stock;
import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.PriorOverrides;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.Map;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SscomIT {
  private static final double[] CATCH = {
    500, 620, 560, 900, 0, 1000, 700, Double.NaN, 820, 510, 600, 420, 0
  };

  private static Outcome fit(Stock stock, Map<String, Double> options) {
    return new Sscom().estimate(stock, context(options));
  }

  private static double logNormal(double off, double sd) {
    return -off * off / (2 * sd * sd) - Math.log(sd);
  }

  /** Simulates biomass, and effort wherever the catch does not fix it, and weighs the catches. */
  private static double plainLogLikelihood(
      CatchSeries catches, Map<String, Double> at, RandomGenerator random) {
    double k = at.get("k");
    double sd = at.get("process_sd");
    double effortSd = at.getOrDefault("effort_sd", sd);
    double catchSd = at.getOrDefault("catchability_sd", 0.0);
    double biomass = k;
    double logEffort = Math.log(at.get("start_effort"));
    double sum = catchSd > 0 ? logNormal(Math.log(catches.tonnes(0) / k) - logEffort, catchSd) : 0;
    for (int t = 1; t < catches.length(); t++) {
      logEffort += at.get("effort_rate") * Math.log(biomass / (at.get("equilibrium") * k));
      biomass += at.get("r") * biomass * (1 - biomass / k) - catches.tonnes(t - 1);
      if (biomass <= 0) {
        return Double.NEGATIVE_INFINITY;
      }
      biomass *= Math.exp(random.nextGaussian(0, sd));
      boolean observed = catches.tonnes(t) > 0 && !catches.isFilled(t);
      double implied = Math.log(catches.tonnes(t) / biomass);
      if (observed && catchSd == 0) {
        sum += logNormal(implied - logEffort, effortSd);
        logEffort = implied;
      } else {
        logEffort += random.nextGaussian(0, effortSd);
        sum += observed ? logNormal(implied - logEffort, catchSd) : 0;
      }
    }
    at.put(PriorDraws.LAST_STATUS, 2 * biomass / k);
    return sum;
  }

  @ParameterizedTest(name = "separate SDs {0}, catchability error {1}")
  @CsvSource({"0, 0", "1, 0", "0, 1", "1, 1"})
  void reachesThePosteriorOfPlainImportanceSampling(double separate, double catchability) {
    // Narrow enough for plain draws to be effective.
    var profile =
        new PriorOverrides(
            Map.of(
                Prior.K,
                new Range(2500, 12_000),
                Prior.EQUILIBRIUM,
                new Range(0.4, 1),
                Prior.EFFORT_RATE,
                new Range(0.01, 0.25),
                Prior.START_EFFORT,
                new Range(0.06, 0.3),
                Prior.PROCESS_SD,
                new Range(0.14, 0.35),
                Prior.EFFORT_SD,
                new Range(0.15, 0.4),
                Prior.CATCHABILITY_SD,
                new Range(0.3, 0.6)),
            null);
    Stock stock = stock(null, profile, CATCH);

    var estimate =
        (Estimate)
            fit(
                stock,
                Map.of(
                    "sscom.separate-sds", separate,
                    "sscom.catchability-error", catchability,
                    "sscom.draws", 4000.0));

    assertThat(estimate.parameters().containsKey("effort_sd")).isEqualTo(separate == 1);
    assertThat(estimate.parameters().containsKey("catchability_sd")).isEqualTo(catchability == 1);
    PriorDraws.assertSamePosterior(
        estimate,
        catchability == 1 ? 400_000 : 1_200_000,
        (at, random) -> plainLogLikelihood(stock.catches(), at, random));
  }

  @Test
  void recoversASimulatedStockFromALongSeries() {
    var random = new Random(1);
    double[] tonnes = new double[60];
    double[] status = new double[tonnes.length];
    double p = 1;
    double effort = 0.005;
    for (int t = 0; t < tonnes.length; t++) {
      status[t] = 2 * p;
      tonnes[t] = effort * p * 10_000;
      double expected = p + 0.5 * p * (1 - p) - effort * p;
      effort *= Math.pow(p / 0.3, 0.2) * Math.exp(random.nextGaussian(0, 0.08));
      p = expected * Math.exp(random.nextGaussian(0, 0.08));
    }

    var estimate = (Estimate) fit(stock(tonnes), Map.of());

    var last = estimate.last().bbmsy();
    assertThat(status[59]).isBetween(last.q025(), last.q975());
    Map.of("msy", 1250.0, "process_sd", 0.08, "equilibrium", 0.3)
        .forEach(
            (name, truth) -> {
              var found = estimate.parameters().get(name);
              assertThat(truth).as(name).isBetween(found.q025(), found.q975());
              assertThat(found.q75() / found.q25()).as(name).isLessThan(2);
            });
    assertThat(estimate.diagnostics().get("split_rhat")).isLessThanOrEqualTo(1.01);
    assertThat(estimate.diagnostics().get("effective_sample_size")).isGreaterThanOrEqualTo(1000);
    assertThat(estimate.diagnostics().get("divergences"))
        .isLessThanOrEqualTo(0.01 * estimate.diagnostics().get("transitions"));
  }

  @Test
  void findsNoViableDrawsWhenKCannotBearTheCatch() {
    var tiny = new PriorOverrides(Map.of(Prior.K, new Range(10, 400)), null);

    var outcome = (NoEstimate) fit(stock(null, tiny, CATCH), Map.of());

    assertThat(outcome.reason()).isEqualTo(Reason.NO_VIABLE_DRAWS);
    assertThat(outcome.message()).contains("k_max");
  }

  @Test
  void flagsOrRefusesAFitThatRunsOutOfGradients() {
    var cutShort =
        (Estimate) fit(stock(CATCH), Map.of("sscom.max-gradients", 1e5, "sscom.draws", 2e4));
    var refused = (NoEstimate) fit(stock(CATCH), Map.of("sscom.max-gradients", 1e3));

    assertThat(cutShort.caveats()).extracting(Caveat::code).contains("few_effective_draws");
    assertThat(refused.reason()).isEqualTo(Reason.NOT_CONVERGED);
    assertThat(refused.message()).contains("sscom.max-gradients");
  }

  @Test
  void advisesAFloorUnderSeparateSdsThatDoNotConverge() {
    var options = Map.of("sscom.max-gradients", 1e3, "sscom.separate-sds", 1.0);

    assertThat(((NoEstimate) fit(stock(CATCH), options)).message()).contains("effort_sd_min");
  }
}
