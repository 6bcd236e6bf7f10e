package io.catchflow.models.status;

/** The values of B/Bmsy that part FAO's three classes. Both limits belong to the middle class. */
public record ClassLimits(double overfishedBelow, double underfishedAbove) {
  public static final ClassLimits FAO = new ClassLimits(0.8, 1.2);

  public ClassLimits {
    if (!(overfishedBelow > 0 && overfishedBelow <= underfishedAbove)) {
      throw new IllegalArgumentException(
          "class limits must be above zero and in order, but are %s and %s"
              .formatted(overfishedBelow, underfishedAbove));
    }
  }

  /** The share of equally weighted draws of B/Bmsy in each class. */
  public ClassProbabilities probabilities(double[] draws) {
    int below = 0;
    int above = 0;
    for (double draw : draws) {
      below += draw < overfishedBelow ? 1 : 0;
      above += draw > underfishedAbove ? 1 : 0;
    }
    double all = draws.length;
    return new ClassProbabilities(below / all, (all - below - above) / all, above / all);
  }
}
