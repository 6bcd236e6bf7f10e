package io.catchflow.models.simulation;

import io.catchflow.models.reference.AgeClass;
import io.catchflow.models.reference.Equilibrium;
import io.catchflow.models.reference.PerRecruit;
import io.catchflow.models.reference.RecruitCurve;
import java.util.Arrays;
import java.util.List;

/**
 * An age-structured stock with Beverton-Holt recruits at age 1, and its reference points. Its
 * arithmetic is in units of the unfished spawning biomass.
 */
public final class Population {
  /** The first F is a whole number of hundredths of Fcrash. */
  private static final int START_STEPS = 100;

  /** Keeps a stock that is fished to nothing above zero, so that its status stays a number. */
  private static final double FEWEST = 1e-100;

  private final Biology biology;
  private final double unfishedTonnes;
  private final List<AgeClass> ages;
  private final Equilibrium equilibrium;
  private final Equilibrium.State msy;
  private final double fcrash;

  /** The stock at the start of a year, and what the year's fishing takes from it. */
  record Year(double biomass, double spawningBiomass, double yield) {}

  /**
   * Works out the reference points.
   *
   * @param unfishedTonnes the spawning biomass without fishing
   * @throws IllegalArgumentException if the stock has no MSY or no Fcrash
   */
  public Population(Biology biology, double steepness, double unfishedTonnes) {
    this.biology = biology;
    this.unfishedTonnes = unfishedTonnes;
    ages = biology.ages();
    equilibrium =
        Equilibrium.ofSteepness(
            new PerRecruit(ages, true), RecruitCurve.Form.BEVERTON_HOLT, steepness, 1);
    fcrash = equilibrium.fcrash();
    msy = equilibrium.msy();
    if (!(fcrash > 0 && msy.biomass() > 0)) {
      throw new IllegalArgumentException(
          "no F can crash this stock, as it spawns before it is caught; lower the steepness or the"
              + " age of selection, or raise the age of maturity");
    }
  }

  public Biology biology() {
    return biology;
  }

  double unfishedTonnes() {
    return unfishedTonnes;
  }

  Equilibrium.State msy() {
    return msy;
  }

  double fcrash() {
    return fcrash;
  }

  /** The least F on the Circular's grid that holds spawning biomass at or under this share. */
  double startingF(double depletion) {
    int step = 1;
    while (step < START_STEPS - 1
        && equilibrium.at(fcrash * step / START_STEPS).spawningBiomass() > depletion) {
      step++;
    }
    return fcrash * step / START_STEPS;
  }

  /** The numbers at age after a long time at this F. */
  double[] steadyNumbers(double f) {
    double recruits = equilibrium.at(f).recruits();
    return Arrays.stream(equilibrium.perRecruit().survivors(f)).map(n -> n * recruits).toArray();
  }

  /**
   * Fishes for a year by Baranov's equation, and leaves the next year's numbers in place.
   *
   * @param luck multiplies the next year's recruits
   */
  Year advance(double[] numbers, double f, double luck) {
    double biomass = 0;
    double spawning = 0;
    double caught = 0;
    double arriving = 0;
    for (int i = 0; i < numbers.length; i++) {
      AgeClass age = ages.get(i);
      double fishing = f * age.selectivity();
      double total = fishing + age.naturalMortality();
      double survival = StrictMath.exp(-total);
      double mass = numbers[i] * age.weight();
      biomass += mass;
      spawning += mass * age.maturity();
      caught += mass * fishing / total * (1 - survival);
      double leaving = numbers[i] * survival;
      numbers[i] = arriving;
      arriving = leaving;
    }
    numbers[0] = Math.max(FEWEST, luck * equilibrium.curve().recruits(spawning));
    numbers[numbers.length - 1] += arriving;
    return new Year(biomass, spawning, caught);
  }
}
