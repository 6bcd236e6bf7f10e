package io.catchflow.models.reference;

import java.util.List;

/**
 * What one recruit gives over its life at a constant F. Biomass is that at the start of each year
 * of age, and yield follows Baranov's equation. A point that does not exist is NaN.
 *
 * @param ages consecutive, from the age of recruitment
 * @param plusGroup whether the last age stands for all older ones too
 */
public record PerRecruit(List<AgeClass> ages, boolean plusGroup) {
  /** In the unit of the ages' weights. */
  public record Totals(double yield, double spawningBiomass, double biomass) {}

  public PerRecruit {
    ages = List.copyOf(ages);
  }

  /** The numbers at each age, for one at the first. */
  public double[] survivors(double f) {
    double[] numbers = new double[ages.size()];
    double alive = 1;
    for (int i = 0; i < numbers.length; i++) {
      double survival = StrictMath.exp(-ages.get(i).totalMortality(f));
      numbers[i] = plusGroup && i == numbers.length - 1 ? alive / (1 - survival) : alive;
      alive *= survival;
    }
    return numbers;
  }

  public Totals at(double f) {
    double[] numbers = survivors(f);
    double caught = 0;
    double spawning = 0;
    double biomass = 0;
    for (int i = 0; i < numbers.length; i++) {
      AgeClass age = ages.get(i);
      double mass = numbers[i] * age.weight();
      double z = age.totalMortality(f);
      caught -= mass * age.selectivity() * f / z * StrictMath.expm1(-z);
      spawning += mass * age.maturity();
      biomass += mass;
    }
    return new Totals(caught, spawning, biomass);
  }

  /** Spawning biomass per recruit, over that without fishing. */
  public double spr(double f) {
    return at(f).spawningBiomass() / at(0).spawningBiomass();
  }

  /** The F of the greatest yield per recruit. */
  public double fmax() {
    return Search.FISHING.innerPeak(f -> at(f).yield());
  }

  /** F0.1, at which yield per recruit rises a tenth as steeply as it does from zero. */
  public double f01() {
    return Search.FISHING.firstFallTo(0.1 * slope(Search.FISHING.from()), this::slope);
  }

  private double slope(double f) {
    double step = 1e-4 * f;
    return (at(f + step).yield() - at(f - step).yield()) / (2 * step);
  }

  /** The F that leaves this spawning potential ratio: F40% for 0.4. */
  public double leavingSpr(double spr) {
    return Search.FISHING.firstFallTo(spr, this::spr);
  }
}
