package io.catchflow.models.reference;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Growth, mortality and maturity as curves of age a.
 *
 * <pre>L = Linf (1 - exp(-k (a - t0)))      W = L^3 / 100,000 kg      M = m0 + m1/L</pre>
 *
 * <p>Mangel et al. (2013), equations 7-12. As there, recruits are of age 0, at which they die but
 * neither spawn nor count as yield, and none outlives the last age.
 *
 * @param t0Years under zero, so that a recruit has a length
 */
public record LifeHistory(
    double linfCm,
    double growthK,
    double t0Years,
    int maxAge,
    double m0,
    double m1Cm,
    Ogive maturity) {
  /** Fulton's condition factor of 1. It sets only the unit of the results. */
  private static final double KG_PER_CM3 = 1e-5;

  /** A logistic curve of age that is one half at its midpoint. */
  public record Ogive(double midAge, double spreadYears) {
    double at(double age) {
      return 1 / (1 + StrictMath.exp((midAge - age) / spreadYears));
    }
  }

  /** The ages under a fishery that takes fish from some age on. */
  public List<AgeClass> fishedBy(Ogive selectivity) {
    return ages(selectivity::at);
  }

  /** The ages under a fishery that the oldest fish escape. Its selectivity peaks at 1. */
  public List<AgeClass> fishedBy(Ogive entry, Ogive escape) {
    DoubleUnaryOperator dome = age -> entry.at(age) * (1 - escape.at(age));
    double peak = IntStream.rangeClosed(0, maxAge).asDoubleStream().map(dome).max().orElseThrow();
    return ages(age -> dome.applyAsDouble(age) / peak);
  }

  private List<AgeClass> ages(DoubleUnaryOperator selectivity) {
    return IntStream.rangeClosed(0, maxAge)
        .mapToObj(
            age -> {
              double length = -linfCm * StrictMath.expm1(-growthK * (age - t0Years));
              double weight = age == 0 ? 0 : KG_PER_CM3 * length * length * length;
              return new AgeClass(
                  age,
                  m0 + m1Cm / length,
                  weight,
                  maturity.at(age),
                  selectivity.applyAsDouble(age));
            })
        .toList();
  }
}
