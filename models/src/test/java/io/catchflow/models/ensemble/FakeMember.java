package io.catchflow.models.ensemble;

import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.Stock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;

/** A member that gives the median that a test tells it to, and counts its fits. */
record FakeMember(String name, ToDoubleFunction<Stock> median, AtomicInteger fits)
    implements StatusMethod {
  FakeMember(String name, ToDoubleFunction<Stock> median) {
    this(name, median, new AtomicInteger());
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public List<MethodOption> options() {
    return List.of();
  }

  @Override
  public Outcome estimate(Stock stock, FitContext context) {
    fits.incrementAndGet();
    double[] draws = {median.applyAsDouble(stock)};
    var year =
        new YearStatus(
            stock.catches().lastYear(),
            Summary.of(draws),
            null,
            context.limits().probabilities(draws));
    return new Estimate(List.of(year), Map.of(), List.of(), Map.of(), List.of());
  }
}
