package io.catchflow.models.simulation;

import io.catchflow.models.reference.AgeClass;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fish and the gear that takes it, at whole ages a from 1.
 *
 * <pre>
 * L = Linf (1 - exp(-k (a + 0.1)))        k = 3.15 Linf^-0.64        W proportional to L^3
 * M = exp(0.55) Linf^1.44 k L^-1.61       maturity = 1 / (1 + 19^(a50 - a))
 * selectivity = 2^-((a - peak)/width)^2
 * </pre>
 *
 * <p>FAO Circular 1086, part 1, chapter 2. The age a50 is that at the length 0.72 Linf^0.93.
 *
 * @param maxAge a plus group
 * @param statedGrowthK replaces k
 * @param statedMortality replaces M, at every age
 * @param statedMaturityAge replaces a50
 */
public record Biology(
    double linfCm,
    int maxAge,
    @Nullable Double statedGrowthK,
    @Nullable Double statedMortality,
    @Nullable Double statedMaturityAge,
    Selectivity selectivity) {
  private static final double AGE_AT_NO_LENGTH = -0.1;

  /**
   * A dome with a width in years on each side of its peak.
   *
   * @param firstMeanAge F is the mean over the ages from this one on
   */
  public record Selectivity(
      double peakAge, double widthBelow, double widthAbove, int firstMeanAge) {
    double at(int age) {
      double distance = (age - peakAge) / (age < peakAge ? widthBelow : widthAbove);
      return StrictMath.pow(2, -distance * distance);
    }
  }

  public Biology {
    if (selectivity.firstMeanAge() > maxAge) {
      throw new IllegalArgumentException(
          "mean F starts at age %s, after the last age, %s"
              .formatted(selectivity.firstMeanAge(), maxAge));
    }
  }

  double growthK() {
    return statedGrowthK != null ? statedGrowthK : 3.15 * StrictMath.pow(linfCm, -0.64);
  }

  /** The age at which half are mature. */
  public double maturityAge() {
    return statedMaturityAge != null
        ? statedMaturityAge
        : AGE_AT_NO_LENGTH - StrictMath.log1p(-0.72 * StrictMath.pow(linfCm, -0.07)) / growthK();
  }

  List<AgeClass> ages() {
    double mean =
        IntStream.rangeClosed(selectivity.firstMeanAge(), maxAge)
            .mapToDouble(selectivity::at)
            .average()
            .orElseThrow();
    return IntStream.rangeClosed(1, maxAge)
        .mapToObj(
            age -> {
              double length = -linfCm * StrictMath.expm1(-growthK() * (age - AGE_AT_NO_LENGTH));
              return new AgeClass(
                  age,
                  mortality(length),
                  length * length * length,
                  1 / (1 + StrictMath.pow(19, maturityAge() - age)),
                  selectivity.at(age) / mean);
            })
        .toList();
  }

  private double mortality(double lengthCm) {
    return statedMortality != null
        ? statedMortality
        : StrictMath.exp(0.55)
            * StrictMath.pow(linfCm, 1.44)
            * growthK()
            * StrictMath.pow(lengthCm, -1.61);
  }
}
