package io.catchflow.models.reference;

import static io.catchflow.models.reference.RecruitCurve.Form.BEVERTON_HOLT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.reference.LifeHistory.Ogive;
import io.catchflow.models.reference.RecruitCurve.Form;
import io.catchflow.models.reference.RecruitFit.Bound;
import io.catchflow.models.reference.RecruitFit.Noise;
import io.catchflow.models.reference.RecruitFit.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgeStructureTest {
  /** The stock of Mangel et al.'s Figure 3. */
  private static final LifeHistory PAPER =
      new LifeHistory(35, 1, -0.5, 30, 0.2, 3.25, new Ogive(6, 0.5));

  /** Fish that never grow: yield per recruit is F/(F + M), and biomass 1/(1 - exp(-F - M)). */
  private static final PerRecruit AGELESS =
      new PerRecruit(List.of(new AgeClass(1, 0.2, 1, 1, 1)), true);

  @Test
  void fishThatNeverGrowGiveTheClosedForms() {
    double unfished = 1 - Math.exp(-0.2);

    assertThat(AGELESS.at(0.3).yield()).isCloseTo(0.6, within(1e-12));
    assertThat(AGELESS.f01()).isCloseTo(0.2 * (Math.sqrt(10) - 1), within(1e-5));
    assertThat(AGELESS.fmax()).isNaN();
    assertThat(AGELESS.leavingSpr(0.4))
        .isCloseTo(-Math.log(1 - unfished / 0.4) - 0.2, within(1e-9));
    assertThat(Equilibrium.ofSteepness(AGELESS, BEVERTON_HOLT, 0.5, 1).fcrash())
        .isCloseTo(-Math.log(1 - 4 * unfished) - 0.2, within(1e-9));
  }

  @Test
  void msyIsTheBestYieldOfAStockThatIsSteppedToEquilibrium() {
    LifeHistory slow = new LifeHistory(80, 0.2, -0.5, 20, 0.2, 0, new Ogive(4, 0.5));
    Equilibrium stock =
        Equilibrium.ofSteepness(
            new PerRecruit(slow.fishedBy(new Ogive(3, 0.5)), false), BEVERTON_HOLT, 0.7, 1);
    Equilibrium.State msy = stock.msy();

    assertThat(steppedYield(stock, msy.f())).isCloseTo(msy.yield(), within(1e-9));
    assertThat(steppedYield(stock, 1.01 * msy.f())).isLessThan(msy.yield());
    assertThat(steppedYield(stock, 0.99 * msy.f())).isLessThan(msy.yield());
    assertThat(stock.perRecruit().fmax()).isGreaterThan(msy.f());
    assertThat(stock.at(stock.holding(0.4)).spawningBiomass()).isCloseTo(0.4, within(1e-9));
  }

  private static double steppedYield(Equilibrium stock, double f) {
    List<AgeClass> ages = stock.perRecruit().ages();
    double[] numbers = new double[ages.size()];
    numbers[5] = 1;
    double caught = 0;
    for (int year = 0; year < 1000; year++) {
      double[] next = new double[numbers.length + 1];
      double[] now = numbers;
      now[0] =
          stock
              .curve()
              .recruits(
                  ages.stream().mapToDouble(a -> now[a.age()] * a.weight() * a.maturity()).sum());
      caught = 0;
      for (AgeClass a : ages) {
        double z = a.naturalMortality() + f * a.selectivity();
        next[a.age() + 1] = now[a.age()] * Math.exp(-z);
        caught += (now[a.age()] - next[a.age() + 1]) * a.weight() * f * a.selectivity() / z;
      }
      numbers = Arrays.copyOf(next, now.length);
    }
    return caught;
  }

  @ParameterizedTest
  @CsvSource({"0.3", "0.5", "0.7", "0.9"})
  void sprAtMsyStaysNearItsFormulaWhileFmsyMovesWithSelectivity(double steepness) {
    double formula = Math.sqrt((1 - steepness) / (4 * steepness));
    List<List<AgeClass>> fisheries = new ArrayList<>();
    for (int age = 4; age <= 9; age++) {
      fisheries.add(PAPER.fishedBy(new Ogive(age, 2)));
      fisheries.add(PAPER.fishedBy(new Ogive(age, 2), new Ogive(14, 2)));
    }
    DoubleSummaryStatistics fmsy = new DoubleSummaryStatistics();
    for (List<AgeClass> ages : fisheries) {
      Equilibrium stock =
          Equilibrium.ofSteepness(new PerRecruit(ages, false), BEVERTON_HOLT, steepness, 1);
      fmsy.accept(stock.msy().f());

      assertThat(stock.msy().spr()).isCloseTo(formula, within(0.035));
      assertThat(stock.maximumExcessRecruitment().spr()).isCloseTo(formula, within(1e-6));
    }
    assertThat(fmsy.getMax() / fmsy.getMin()).isGreaterThan(2.5);
  }

  @ParameterizedTest
  @CsvSource({"BEVERTON_HOLT,1,LOGNORMAL", "RICKER,1,NORMAL", "SHEPHERD,0.4,LOGNORMAL"})
  void aSimulatedCurveIsRecoveredAndGetsMostWeightWithItsKindOfError(
      Form form, double shape, Noise noise) {
    RecruitCurve truth = new RecruitCurve(form, 3, 200, shape);
    Random random = new Random(1);
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      double spawners = 30 + 2 * i;
      double z = random.nextGaussian();
      double mean = truth.recruits(spawners);
      pairs.add(
          new Pair(
              spawners, noise == Noise.NORMAL ? mean + 15 * z : mean * Math.exp(0.2 * z - 0.02)));
    }

    List<RecruitFit> fits = RecruitFit.all(pairs);

    RecruitFit own =
        fits.stream()
            .filter(f -> f.curve().form() == form && f.noise() == noise)
            .findAny()
            .orElseThrow();
    assertThat(own.curve().alpha()).isCloseTo(3, within(0.3));
    assertThat(own.curve().scale()).isCloseTo(200, within(30.0));
    assertThat(own.curve().shape()).isCloseTo(shape, within(0.05));
    assertThat(fits.stream().min(Comparator.comparingDouble(RecruitFit::aic))).contains(own);
    assertThat(fits.stream().mapToDouble(fit -> fit.weightAmong(fits)).sum())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void recruitsThatNeverLevelOffLeaveTheStocksSizeOpen() {
    List<Pair> pairs =
        IntStream.rangeClosed(1, 8).mapToObj(s -> new Pair(s, s * (1 + 0.01 * s))).toList();

    assertThat(RecruitFit.all(pairs))
        .filteredOn(fit -> fit.curve().form() == BEVERTON_HOLT || fit.curve().form() == Form.RICKER)
        .extracting(RecruitFit::bound)
        .containsOnly(Bound.SIZE);
  }

  @Test
  void biomassWeightedFMatchesACaseWorkedByHand() {
    // Half of each age survives, so the plus group holds as many as age 1, at thrice the weight.
    double half = Math.log(2);
    PerRecruit stock =
        new PerRecruit(
            List.of(new AgeClass(1, half - 0.1, 1, 0, 0.1), new AgeClass(2, half - 0.5, 3, 1, 0.5)),
            true);

    WeightedF f = WeightedF.of(stock, new double[] {60, 40});

    assertThat(f.observed()).isCloseTo(0.26, within(1e-12));
    assertThat(f.equilibrium()).isCloseTo(0.4, within(1e-12));
    assertThat(f.ages().get(0).contribution()).isCloseTo(-0.3 * 0.35, within(1e-12));
    assertThat(f.ages().get(1).contribution()).isCloseTo(-0.1 * 0.35, within(1e-12));
  }
}
