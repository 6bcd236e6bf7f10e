package io.catchflow.models.joint;

import io.catchflow.models.sampling.PortableMath;
import java.util.function.DoubleSupplier;

/**
 * One possible state of a stock in a year, which can be stepped into the future. For example,
 * {@code draw.next(normal).fishedAt(1).next(normal).bbmsy()} is B/Bmsy after a further year at
 * Fmsy.
 *
 * @param bbmsy at the start of the year
 * @param ffmsy during the year
 * @param processError e, in the step to the next year
 * @param catchError d, by which the biomass that is fished differs from B
 */
public record StockDraw(
    int year,
    double bbmsy,
    double ffmsy,
    Productivity productivity,
    double processError,
    double catchError) {

  private static final double LEAST_BBMSY = 1e-6;

  /** A step is taken in parts, so that a fast stock far from Bmsy does not overshoot. */
  private static final double LONGEST_PART = 0.25;

  private static final int MOST_PARTS = 50;

  /**
   * What does not change from year to year.
   *
   * @param fmsy per year
   * @param shape of Pella and Tomlinson's curve: 1 is Fox's, 2 Schaefer's
   */
  public record Productivity(
      double msyTonnes,
      double fmsy,
      double shape,
      Autoregression process,
      Autoregression catchError) {}

  /** The year's catch. */
  public double catchTonnes() {
    return ffmsy * catchAtFmsyTonnes();
  }

  /** What fishing at Fmsy would take in this year. */
  public double catchAtFmsyTonnes() {
    return productivity.msyTonnes() * bbmsy * PortableMath.exp(catchError);
  }

  /** The same year, fished at this multiple of Fmsy. */
  public StockDraw fishedAt(double otherFfmsy) {
    return new StockDraw(year, bbmsy, otherFfmsy, productivity, processError, catchError);
  }

  /**
   * The next year, at the same F/Fmsy.
   *
   * @param normal gives independent standard normal numbers, of which this always takes two
   */
  public StockDraw next(DoubleSupplier normal) {
    double fmsy = productivity.fmsy();
    int parts = (int) Math.min(Math.ceil(fmsy / LONGEST_PART), MOST_PARTS);
    double x = PortableMath.log(bbmsy);
    for (int part = 0; part < parts; part++) {
      double surplus = StateEquations.surplus(x, productivity.shape() - 1);
      x +=
          Math.max(-1, Math.min(1, fmsy * surplus / parts)) + (processError - fmsy * ffmsy) / parts;
    }
    return new StockDraw(
        year + 1,
        Math.max(LEAST_BBMSY, PortableMath.exp(x)),
        ffmsy,
        productivity,
        productivity.process().next(processError, normal.getAsDouble()),
        productivity.catchError().next(catchError, normal.getAsDouble()));
  }

  /** The same draw with other ratios and MSY, and with the error d that keeps its catch. */
  public StockDraw with(double otherBbmsy, double otherFfmsy, double msyTonnes) {
    Productivity p = productivity;
    double gap =
        StrictMath.log(bbmsy * ffmsy * p.msyTonnes() / (otherBbmsy * otherFfmsy * msyTonnes));
    return new StockDraw(
        year,
        otherBbmsy,
        otherFfmsy,
        new Productivity(msyTonnes, p.fmsy(), p.shape(), p.process(), p.catchError()),
        processError,
        Double.isFinite(gap) ? catchError + gap : catchError);
  }
}
