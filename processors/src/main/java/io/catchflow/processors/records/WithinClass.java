package io.catchflow.processors.records;

import static io.catchflow.processors.records.SplitLognormal.NORMAL;
import static io.catchflow.processors.records.SplitLognormal.Z_975;

import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StatusClass;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The range of B/Bmsy for a stock whose assessment gives a class alone. */
final class WithinClass {
  /** The spread of ln(B/Bmsy) around zero that is taken where no method has an estimate. */
  private static final double VAGUE_SD = 0.75;

  /** An estimate with less than this in the class has nothing to say of its inside. */
  private static final double LEAST_MASS = 1e-6;

  private static final int SLICES = 100;

  private WithinClass() {}

  /** The estimate if it lies in the class, and otherwise its lognormal cut to the class. */
  static Quantiles of(StatusClass stated, @Nullable Quantiles estimate, Recipe recipe) {
    double lower = recipe.getOverfishedBelow();
    double upper = recipe.getUnderfishedAbove();
    double from =
        stated == StatusClass.OVERFISHED ? 0 : stated == StatusClass.UNDERFISHED ? upper : lower;
    double to =
        stated == StatusClass.OVERFISHED
            ? lower
            : stated == StatusClass.UNDERFISHED ? Double.POSITIVE_INFINITY : upper;
    if (estimate != null && estimate.getQ025() >= from && estimate.getQ975() <= to) {
      return estimate;
    }
    if (estimate != null && estimate.getQ025() > 0) {
      double centre = StrictMath.log(estimate.getQ50());
      double sd = StrictMath.log(estimate.getQ975() / estimate.getQ025()) / (2 * Z_975);
      if (sd > 0 && below(to, centre, sd) - below(from, centre, sd) >= LEAST_MASS) {
        return cut(centre, sd, from, to);
      }
    }
    return cut(0, VAGUE_SD, from, to);
  }

  private static double below(double limit, double centre, double sd) {
    return NORMAL.cumulativeProbability((StrictMath.log(limit) - centre) / sd);
  }

  private static Quantiles cut(double centre, double sd, double from, double to) {
    double start = below(from, centre, sd);
    double mass = below(to, centre, sd) - start;
    DoubleUnaryOperator at =
        level ->
            StrictMath.exp(centre + sd * NORMAL.inverseCumulativeProbability(start + level * mass));
    return new Quantiles(
        at.applyAsDouble(0.025),
        at.applyAsDouble(0.25),
        at.applyAsDouble(0.5),
        at.applyAsDouble(0.75),
        at.applyAsDouble(0.975),
        IntStream.range(0, SLICES).mapToDouble(i -> at.applyAsDouble((i + 0.5) / SLICES)).sum()
            / SLICES);
  }
}
