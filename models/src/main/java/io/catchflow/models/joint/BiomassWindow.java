package io.catchflow.models.joint;

import io.catchflow.models.joint.StateObservation.Quantity;
import java.util.Optional;

/** Knowledge that ln(B/Bmsy) lay between two limits in a year. Either may be infinite. */
public record BiomassWindow(int year, double low, double high) {
  /** The limits are blurred by this much, as nobody knows them exactly. */
  private static final double EDGE = 0.03;

  private static final int POINTS = 400;
  private static final double REACH = 5;

  /** A window that removes less of the variance than this only moves the mean. */
  private static final double LEAST_GAIN = 0.02;

  /**
   * The observation that gives a normal belief the mean and variance that the window would. Empty
   * if the belief already lies within it.
   */
  Optional<StateObservation> given(LogNormal belief) {
    double from = Math.max(low - REACH * EDGE, Math.min(belief.mean(), high) - REACH * belief.sd());
    double to = Math.min(high + REACH * EDGE, Math.max(belief.mean(), low) + REACH * belief.sd());
    double nearest = (Math.max(from, Math.min(to, belief.mean())) - belief.mean()) / belief.sd();
    double mass = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < POINTS; i++) {
      double x = from + (to - from) * (i + 0.5) / POINTS;
      double z = (x - belief.mean()) / belief.sd();
      double outside = Math.max(0, Math.max(low - x, x - high)) / EDGE;
      double density = StrictMath.exp((nearest * nearest - z * z - outside * outside) / 2);
      mass += density;
      sum += density * z;
      squares += density * z * z;
    }
    double shift = sum / mass;
    double gain = Math.min(Math.max(1 - squares / mass + shift * shift, LEAST_GAIN), 1 - 1e-4);
    return Math.abs(shift) > 1e-3 || gain > LEAST_GAIN
        ? Optional.of(
            new StateObservation(
                Quantity.BBMSY,
                year,
                belief.mean() + belief.sd() * shift / gain,
                belief.sd() * Math.sqrt(1 / gain - 1)))
        : Optional.empty();
  }
}
