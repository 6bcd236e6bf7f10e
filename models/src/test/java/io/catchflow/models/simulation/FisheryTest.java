package io.catchflow.models.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.simulation.Fishery.TrueYear;
import io.catchflow.models.simulation.Harvest.Knot;
import io.catchflow.models.simulation.Harvest.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;

class FisheryTest {
  private static final Population DEMERSAL = population(70, 0.8);

  private static Population population(double linfCm, double steepness) {
    var gear = new Biology.Selectivity(2, 2, 120, 4);
    return new Population(new Biology(linfCm, 20, null, null, null, gear), steepness, 1000);
  }

  private static Harvest level(double multiple, Unit unit) {
    return new Harvest(List.of(new Knot(1, multiple, unit)), false, 0, 0);
  }

  private static TrueYear inTheEnd(Population population, Harvest harvest) {
    return new Fishery(population, 1, harvest, 0, 0).simulate(600, () -> 0).get(599);
  }

  @Property(tries = 20, seed = "1")
  void aStockStaysInTheSteadyStateThatItStartsFrom(
      @ForAll @DoubleRange(min = 30, max = 200) double linfCm,
      @ForAll @DoubleRange(min = 0.1, max = 1) double depletion) {
    List<TrueYear> years =
        new Fishery(population(linfCm, 0.7), depletion, level(1, Unit.START), 0, 0)
            .simulate(40, () -> 0);

    assertThat(years.get(39).bbmsy()).isCloseTo(years.get(0).bbmsy(), within(1e-9));
  }

  @Property(tries = 10, seed = "1")
  void fishingAtFmsyEndsAtBmsyAndNoOtherRateYieldsMore(
      @ForAll @DoubleRange(min = 30, max = 200) double linfCm,
      @ForAll @DoubleRange(min = 0.5, max = 0.8) double steepness) {
    Population population = population(linfCm, steepness);

    TrueYear best = inTheEnd(population, level(1, Unit.MSY));

    assertThat(best.bbmsy()).isCloseTo(1, within(1e-6));
    assertThat(best.catchTonnes())
        .isGreaterThan(inTheEnd(population, level(0.98, Unit.MSY)).catchTonnes())
        .isGreaterThan(inTheEnd(population, level(1.02, Unit.MSY)).catchTonnes());
  }

  @Test
  void aStockOutlastsAnyRateUnderFcrashAndNoneOver() {
    assertThat(inTheEnd(DEMERSAL, level(0.9, Unit.CRASH)).bbmsy()).isGreaterThan(0.01);
    assertThat(inTheEnd(DEMERSAL, level(1.1, Unit.CRASH)).bbmsy()).isBetween(1e-300, 1e-6);
  }

  @Test
  void aPathRunsBetweenItsKnotsAndIsLevelOutsideThem() {
    List<Knot> knots = List.of(new Knot(2, 1, Unit.START), new Knot(4, 9, Unit.START));

    assertThat(path(new Harvest(knots, false, 0, 0))).containsExactly(1, 1, 5, 9, 9);
    assertThat(path(new Harvest(knots, true, 0, 0))).containsExactly(1, 1, 3, 9, 9);
  }

  private static double[] path(Harvest harvest) {
    double[] f = new double[5];
    Arrays.setAll(f, t -> harvest.pathAt(t + 1, DEMERSAL, 1));
    return f;
  }

  /** With a gear that takes age 1 alone, and little density dependence, catch is their luck. */
  @Test
  void recruitsHaveTheStatedSpreadAndAutocorrelationAroundAMedianOfOne() {
    var gear = new Biology.Selectivity(1, 0.1, 0.1, 1);
    var steep = new Population(new Biology(30, 20, null, 0.2, 8.0, gear), 0.99, 1000);
    var fishery = new Fishery(steep, 1, level(1, Unit.START), 0.6, 0.6);
    double steady = fishery.simulate(9, () -> 0).get(8).catchTonnes();

    double[] luck =
        fishery.simulate(20_000, new Random(1)::nextGaussian).stream()
            .mapToDouble(year -> Math.log(year.catchTonnes() / steady))
            .toArray();

    assertThat(StatUtils.mean(luck)).isCloseTo(0, within(0.03));
    assertThat(Math.sqrt(StatUtils.variance(luck))).isCloseTo(0.6, within(0.02));
    assertThat(
            new PearsonsCorrelation()
                .correlation(Arrays.copyOf(luck, 19_999), Arrays.copyOfRange(luck, 1, 20_000)))
        .isCloseTo(0.6, within(0.02));
  }

  @Test
  void refusesAStockThatNoFishingCanCrash() {
    var early = new Biology(30, 5, null, 1.0, 0.5, new Biology.Selectivity(3, 0.5, 120, 3));

    assertThatThrownBy(() -> new Population(early, 0.9, 1000)).hasMessageContaining("no F can");
  }
}
