package io.catchflow.models.production;

import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Stock;

/**
 * A method that fits a production curve to catch and an abundance series. It runs in the
 * production-fit stage, and {@code diagnose} works from its fit.
 */
public interface ProductionMethod extends StatusMethod {
  ProductionFit fit(Stock stock, FitContext context);

  /** The tonnes of the fitted biomass that one tonne of catch removes. */
  default double removalPerTonne(FitContext context) {
    return 1;
  }

  @Override
  default Outcome estimate(Stock stock, FitContext context) {
    return fit(stock, context).outcome();
  }
}
