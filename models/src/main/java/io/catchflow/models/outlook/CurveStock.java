package io.catchflow.models.outlook;

import io.catchflow.models.production.ProductionFit;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * A production model's draw.
 *
 * <pre>B(t+1) = (B + S(B) - C) exp(e),   e ~ N(0, sd)</pre>
 *
 * @param removalPerTonne the tonnes of biomass that a tonne of catch removes
 */
public record CurveStock(ProductionFit.Draw draw, double removalPerTonne) implements PossibleStock {
  /** No fleet finds the last fish: a year's catch is at most this share of what is there. */
  private static final double MOST_TAKEN = 0.9;

  /** The fit's stocks in the year after the last catch. */
  public static List<PossibleStock> of(ProductionFit fit, double removalPerTonne) {
    return fit.draws().stream()
        .<PossibleStock>map(draw -> new CurveStock(draw, removalPerTonne))
        .toList();
  }

  @Override
  public double bbmsy() {
    return draw.nextBiomassTonnes() / draw.curve().bmsyTonnes();
  }

  @Override
  public double catchAtFmsyTonnes() {
    return fmsy() * draw.nextBiomassTonnes();
  }

  @Override
  public double fmsy() {
    return draw.curve().fmsy() / removalPerTonne;
  }

  @Override
  public double supplies(double tonnes) {
    return Math.min(tonnes, MOST_TAKEN * grown() / removalPerTonne);
  }

  @Override
  public PossibleStock after(double tonnes, DoubleSupplier normal) {
    double left =
        Math.max(0, grown() - removalPerTonne * tonnes)
            * StrictMath.exp(draw.processSd() * normal.getAsDouble());
    return new CurveStock(
        new ProductionFit.Draw(draw.curve(), left, draw.processSd()), removalPerTonne);
  }

  private double grown() {
    return Math.max(
        0, draw.nextBiomassTonnes() + draw.curve().surplusTonnes(draw.nextBiomassTonnes()));
  }
}
