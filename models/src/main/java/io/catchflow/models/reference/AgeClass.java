package io.catchflow.models.reference;

/**
 * One year of life.
 *
 * @param naturalMortality per year
 * @param weight of one fish, in any unit
 * @param maturity the share that spawns
 * @param selectivity the age's fishing mortality over the fishery's F
 */
public record AgeClass(
    int age, double naturalMortality, double weight, double maturity, double selectivity) {
  double totalMortality(double f) {
    return naturalMortality + selectivity * f;
  }
}
