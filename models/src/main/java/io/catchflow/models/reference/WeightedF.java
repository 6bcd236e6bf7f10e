package io.catchflow.models.reference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fbw = sum(Fa Ba) / sum(Ba): an age-structured F that can be set beside a production model's.
 * NEFSC (2001), SAW 33.
 *
 * @param equilibrium the same under constant recruitment and today's F at age. The plus group is
 *     extended without end, where the report stops at age 25.
 */
public record WeightedF(double observed, double equilibrium, List<Age> ages) {
  /**
   * One age's part.
   *
   * @param contribution (Fa - equilibrium) times the age's excess share of biomass. These add up to
   *     observed less equilibrium, and a strong cohort that is not yet fished gets its due.
   */
  public record Age(int age, double share, double equilibriumShare, double contribution) {}

  /**
   * Weighs the ages.
   *
   * @param stock whose selectivity at each age is today's F there
   * @param biomass today's, at each age
   */
  public static WeightedF of(PerRecruit stock, double[] biomass) {
    List<AgeClass> classes = stock.ages();
    double[] numbers = stock.survivors(1);
    double[] steady =
        shares(
            IntStream.range(0, numbers.length)
                .mapToDouble(i -> numbers[i] * classes.get(i).weight())
                .toArray());
    double[] today = shares(biomass);
    double equilibrium = meanF(classes, steady);
    List<Age> ages =
        IntStream.range(0, today.length)
            .mapToObj(
                i ->
                    new Age(
                        classes.get(i).age(),
                        today[i],
                        steady[i],
                        (classes.get(i).selectivity() - equilibrium) * (today[i] - steady[i])))
            .toList();
    return new WeightedF(meanF(classes, today), equilibrium, ages);
  }

  private static double[] shares(double[] amounts) {
    double total = Arrays.stream(amounts).sum();
    return Arrays.stream(amounts).map(amount -> amount / total).toArray();
  }

  private static double meanF(List<AgeClass> classes, double[] shares) {
    return IntStream.range(0, shares.length)
        .mapToDouble(i -> shares[i] * classes.get(i).selectivity())
        .sum();
  }
}
