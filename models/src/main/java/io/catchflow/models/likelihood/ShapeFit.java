package io.catchflow.models.likelihood;

import io.catchflow.models.production.ShapeConfiguration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One configuration of the meta-analysis, fitted.
 *
 * @param groups the pooled one, or the orders
 * @param slope of ln n on ln Lmax; null in a configuration without length
 * @param sd of ln n between stocks
 * @param parameters how many were estimated, with each stock's three
 * @param converged false if the search was still improving when its rounds ran out
 */
public record ShapeFit(
    ShapeConfiguration configuration,
    List<Group> groups,
    @Nullable Coefficient slope,
    Coefficient sd,
    double logLikelihood,
    int parameters,
    boolean converged,
    List<StockShape> stocks) {
  /**
   * An estimate of a hyperparameter.
   *
   * @param standardError null if the estimate is on a limit, or the likelihood has no peak there
   */
  public record Coefficient(double value, @Nullable Double standardError) {}

  /**
   * A function of ln n at a group's mean, with its spread by the delta method.
   *
   * @param sd between stocks
   */
  public record Derived(double value, double sd, @Nullable Double standardError) {
    /** The SD for a new stock: sqrt(SD^2 + SE^2). */
    public @Nullable Double predictiveSd() {
      return standardError == null ? null : StrictMath.hypot(sd, standardError);
    }
  }

  /**
   * Stocks that share a mean of ln n.
   *
   * @param centreLmaxCm the length at which that mean holds; null without a slope or any length
   */
  public record Group(
      String name,
      int stocks,
      Coefficient logShape,
      Derived shape,
      Derived bmsyOverK,
      @Nullable Double centreLmaxCm) {}

  /**
   * One stock, given the estimates of everything but its shape.
   *
   * @param shape its conditional mode
   * @param lowShape the least n whose conditional density is over 5% of the mode's
   * @param highShape the greatest such n
   * @param onBound the parameters that lie on a limit of the search
   */
  public record StockShape(
      String id,
      String group,
      double capacityTonnes,
      double msyTonnes,
      double processSd,
      double shape,
      double lowShape,
      double highShape,
      List<String> onBound) {}

  public double aic() {
    return 2 * parameters - 2 * logLikelihood;
  }
}
