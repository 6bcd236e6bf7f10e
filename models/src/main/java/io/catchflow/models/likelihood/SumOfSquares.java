package io.catchflow.models.likelihood;

import io.catchflow.models.production.ProductionCurve;
import io.catchflow.models.status.Outcome.NoEstimate;
import java.util.IntSummaryStatistics;
import java.util.Optional;

/** A weighted sum of squared residuals, whose first two coordinates fix a production curve. */
interface SumOfSquares extends Objective {
  Box box();

  /** The residuals, less everything that is estimated from them. */
  int degreesOfFreedom();

  /** The tonnes that count as one inside the fit. */
  double unitTonnes();

  ProductionCurve curve(double[] x);

  /** The first two coordinates of the curve with these reference points. */
  double[] coordinates(double fmsy, double bmsyTonnes);

  /** The least sum that a search finds. */
  Minimum minimum();

  /** The local minimum of this sum, or of this sum with a penalty, below a start. */
  default Minimum descend(Objective objective, double[] start) {
    return Newton.descend(objective, box(), start);
  }

  /** The reason why a minimum is no estimate, if there is one. */
  Optional<NoEstimate> refusal(Minimum minimum);

  /** The same problem on the observations of some calendar years, both ends included. */
  SumOfSquares window(int firstYear, int lastYear);

  /** The calendar years that have an observation. */
  IntSummaryStatistics years();
}
