package io.catchflow.models.catchonly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;

/**
 * Importance sampling straight from the priors that an estimate lists, in tonnes: slow, but sharing
 * no code with the methods.
 */
final class PriorDraws {
  static final String LAST_STATUS = "bbmsy";

  private record Draw(Map<String, Double> values, double weight) {}

  private PriorDraws() {}

  /**
   * Checks that a quarter, a half and three quarters of the plain posterior lie under the
   * estimate's quartiles, for every parameter and the last status.
   *
   * @param logLikelihood of the values drawn, by name, to which it adds {@link #LAST_STATUS}
   */
  static void assertSamePosterior(
      Estimate estimate,
      int count,
      ToDoubleBiFunction<Map<String, Double>, RandomGenerator> logLikelihood) {
    var random = new SplittableRandom(1);
    List<Draw> draws = new ArrayList<>();
    double heaviest = Double.MIN_NORMAL;
    for (int i = 0; i < count; i++) {
      Map<String, Double> values = new HashMap<>();
      for (var prior : estimate.priors()) {
        Range range = prior.range();
        double share = random.nextDouble();
        boolean isLog = prior.distribution().equals("log-uniform");
        values.put(prior.name(), isLog ? range.atLog(share) : range.at(share));
      }
      double weight = Math.exp(logLikelihood.applyAsDouble(values, random));
      if (weight > 1e-6 * heaviest) {
        heaviest = Math.max(heaviest, weight);
        values.put("msy", values.get("r") * values.get("k") / 4);
        draws.add(new Draw(values, weight));
      }
    }
    double total = draws.stream().mapToDouble(Draw::weight).sum();
    double squares = draws.stream().mapToDouble(draw -> draw.weight() * draw.weight()).sum();
    assertThat(total * total / squares).as("effective plain draws").isGreaterThan(1500);

    var summaries = new HashMap<>(estimate.parameters());
    summaries.put(LAST_STATUS, estimate.last().bbmsy());
    summaries.forEach((name, summary) -> assertQuartiles(draws, total, name, summary));
  }

  private static void assertQuartiles(List<Draw> draws, double total, String name, Summary found) {
    double[] quartiles = {found.q25(), found.q50(), found.q75()};
    double[] under = new double[3];
    for (Draw draw : draws) {
      for (int i = 0; i < 3; i++) {
        under[i] += draw.values().get(name) < quartiles[i] ? draw.weight() / total : 0;
      }
    }
    assertThat(under).as(name).containsExactly(new double[] {0.25, 0.5, 0.75}, within(0.04));
  }
}
