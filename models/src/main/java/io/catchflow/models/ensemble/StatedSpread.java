package io.catchflow.models.ensemble;

import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.StatedRatio;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * A stated figure as a distribution: its median is the figure itself, and each half is lognormal.
 *
 * @param lowSd the SD of the logarithm below the median
 * @param highSd the same above it
 */
record StatedSpread(double value, double lowSd, double highSd) implements Marginal {
  /** The spread of a figure that states none: about a year's change in an assessed stock. */
  private static final double USUAL_SD = 0.1;

  private static final double Z_975 = 1.959964;
  private static final double Z_75 = 0.67449;
  private static final double LARGEST_SD = 5;

  /** The width of the 95% interval of such a figure's logarithm. */
  static final double USUAL_WIDTH = 2 * Z_975 * USUAL_SD;

  static StatedSpread published(StatedRatio ratio) {
    return of(ratio, USUAL_SD);
  }

  static StatedSpread published(double tonnes) {
    return new StatedSpread(tonnes, USUAL_SD, USUAL_SD);
  }

  /** A missing bound, or a lower one of zero, mirrors the other. */
  static StatedSpread of(StatedRatio ratio, double withoutBounds) {
    double low = sd(ratio.value() / (ratio.low() == null ? Double.NaN : ratio.low()));
    double high = sd((ratio.high() == null ? Double.NaN : ratio.high()) / ratio.value());
    double either = Double.isNaN(low) ? Double.isNaN(high) ? withoutBounds : high : low;
    return new StatedSpread(ratio.value(), either, Double.isNaN(high) ? either : high);
  }

  private static double sd(double factor) {
    return Double.isFinite(factor)
        ? Math.min(StrictMath.log(factor) / Z_975, LARGEST_SD)
        : Double.NaN;
  }

  double sd() {
    return (lowSd + highSd) / 2;
  }

  @Override
  public double at(double normal) {
    return value * StrictMath.exp(normal * (normal < 0 ? lowSd : highSd));
  }

  @Override
  public double below(double limit) {
    double z = StrictMath.log(limit / value) / (limit < value ? lowSd : highSd);
    return Double.isNaN(z) ? 0.5 : normalBelow(z);
  }

  static double normalBelow(double z) {
    return Erfc.value(-z / Math.sqrt(2)) / 2;
  }

  @Override
  public Summary summary() {
    double mean =
        StrictMath.exp(lowSd * lowSd / 2) * normalBelow(-lowSd)
            + StrictMath.exp(highSd * highSd / 2) * normalBelow(highSd);
    return new Summary(at(-Z_975), at(-Z_75), value, at(Z_75), at(Z_975), value * mean);
  }
}
