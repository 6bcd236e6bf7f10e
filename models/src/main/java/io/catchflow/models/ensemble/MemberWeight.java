package io.catchflow.models.ensemble;

import io.catchflow.models.status.Outcome.Estimate;

/**
 * How a member's median m moves a forecast whose median is f, both of ln(B/Bmsy).
 *
 * <pre>shift = weight (m - intercept - slope f)</pre>
 *
 * <p>The bracket is what the member says beyond what f would lead one to expect of it, held within
 * 2 either way. It averages zero, so an absent member leaves the forecast unbiased.
 *
 * @param stretch what the member does to the width of the error
 */
record MemberWeight(double intercept, double slope, double weight, double stretch) {
  /** For a member that the model was not trained with. */
  static final MemberWeight NONE = new MemberWeight(0, 0, 0, 1);

  private static final double MAX_SURPRISE = 2;

  /** The error's variance over the prior variance of a weight: 0.5 over 0.07 squared. */
  private static final double PENALTY = 100;

  private static final int MIN_STOCKS = 10;

  MemberWeight {
    if (!(weight >= 0 && stretch > 0)) {
      throw new IllegalArgumentException(
          "the weight must be zero or more, and the stretch above zero");
    }
  }

  static double logMedian(Estimate estimate) {
    return StrictMath.log(Numbers.clamp(estimate.last().bbmsy().q50(), 0.01, 10));
  }

  double shift(double member, double forecast) {
    return weight
        * Numbers.clamp(member - intercept - slope * forecast, -MAX_SURPRISE, MAX_SURPRISE);
  }

  /** Fits the weight, shrunk towards zero and never below it, to the forecasts' errors. */
  static MemberWeight fit(double[] members, double[] forecasts, double[] errors) {
    if (members.length < MIN_STOCKS) {
      return NONE;
    }
    LeastSquares expected = new LeastSquares(2);
    for (int i = 0; i < members.length; i++) {
      expected.add(new double[] {1, forecasts[i]}, members[i], 1);
    }
    double[] line = expected.solve(j -> j);
    MemberWeight unit = new MemberWeight(line[0], line[1], 1, 1);
    double[] surprises = Numbers.each(members.length, i -> unit.shift(members[i], forecasts[i]));
    double weight =
        Math.max(0, Numbers.dot(surprises, errors) / (Numbers.dot(surprises, surprises) + PENALTY));
    double[] left = Numbers.each(members.length, i -> errors[i] - weight * surprises[i]);
    double stretch =
        weight == 0 ? 1 : Math.sqrt(Numbers.dot(left, left) / Numbers.dot(errors, errors));
    return new MemberWeight(line[0], line[1], weight, stretch);
  }
}
