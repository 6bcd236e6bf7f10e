package io.catchflow.models.sampling;

/** Counts draws on one side of a limit by their sign bits, as a branch could not be predicted. */
public final class DrawCounts {
  private DrawCounts() {}

  /** How many of the draws, of which none is NaN, are under a positive and finite limit. */
  public static int under(double[] draws, double limit) {
    long count = 0;
    for (double draw : draws) {
      count += Double.doubleToRawLongBits(draw - limit) >>> (Long.SIZE - 1);
    }
    return (int) count;
  }

  /** The same for those over it. */
  public static int over(double[] draws, double limit) {
    long count = 0;
    for (double draw : draws) {
      count += Double.doubleToRawLongBits(limit - draw) >>> (Long.SIZE - 1);
    }
    return (int) count;
  }
}
