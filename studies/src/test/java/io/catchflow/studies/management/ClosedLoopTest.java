package io.catchflow.studies.management;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.Ensemble;
import io.catchflow.models.simulation.ManagedFishery;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.processors.assessment.Recipes;
import io.catchflow.studies.simulation.SimulatedSpecies;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ClosedLoopTest {
  private static ClosedLoop loop(int years, double percentile) {
    var headline = (Ensemble) StatusMethods.named("ensemble").orElseThrow();
    return new ClosedLoop(
        headline,
        Recipes.of(List.of(headline), 1, ClassLimits.FAO, Map.of("advice.percentile", percentile)),
        1,
        years,
        0.2);
  }

  @Test
  void withoutNoiseTheSteadyFGivesItsBiomassAndACatchIsTakenExactly() throws IOException {
    for (SimulatedSpecies species : SimulatedSpecies.ofFao()) {
      var fishery = new ManagedFishery(species.population(), 0, 0, () -> 0);
      double f = fishery.steadyF(1);
      double caught = 0;
      for (int year = 0; year < 300; year++) {
        caught = fishery.fishAt(f);
      }

      assertThat(f).isCloseTo(fishery.fmsy(), withinPercentage(0.01));
      assertThat(caught).isCloseTo(fishery.msyTonnes(), withinPercentage(0.01));
      assertThat(fishery.take(caught / 3)).isCloseTo(caught / 3, withinPercentage(0.01));
      assertThat(fishery.bbmsy()).isGreaterThan(1);
    }
  }

  @Test
  void theRuleRebuildsADepletedStockAndALowerPercentileLeavesMoreOfIt() throws IOException {
    SimulatedSpecies demersal = SimulatedSpecies.ofFao().get(1);

    var constant = new Trial(loop(6, 35), "a", demersal, 0.4).under(Manager.CONSTANT_CATCH);
    var usual = new Trial(loop(6, 35), "a", demersal, 0.4).under(Manager.RULE);
    var cautious = new Trial(loop(6, 10), "a", demersal, 0.4).under(Manager.RULE);

    assertThat(usual.unadvised()).isZero();
    assertThat(usual.lastBbmsy()).isGreaterThan(constant.lastBbmsy());
    assertThat(cautious.lastBbmsy()).isGreaterThan(usual.lastBbmsy());
    assertThat(cautious.yield()).isLessThan(usual.yield());
  }
}
