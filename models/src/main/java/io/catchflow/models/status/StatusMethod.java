package io.catchflow.models.status;

import io.catchflow.models.stock.Stock;
import java.util.List;

/**
 * A way to estimate a stock's status. Implementations hold no state: the outcome is a function of
 * the stock and the context, on any thread, and comes in bounded time.
 */
public interface StatusMethod {
  /** The name in {@code --methods} and on results. */
  String name();

  /** Changes whenever the same input would give another answer, which refits stored stocks. */
  String version();

  /** The settings that the method reads. */
  List<MethodOption> options();

  Outcome estimate(Stock stock, FitContext context);
}
