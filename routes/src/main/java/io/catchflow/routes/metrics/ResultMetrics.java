package io.catchflow.routes.metrics;

import io.catchflow.processors.cells.Cells;
import io.catchflow.schemas.NoEstimateReason;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.StockStatus;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What the output topics hold. These are the same on every instance, and after a restart. */
public final class ResultMetrics {
  private final Map<RejectionCause, Long> lastRejectedMillis = new ConcurrentHashMap<>();

  public ResultMetrics(MeterRegistry registry, Supplier<List<StockStatus>> headlines) {
    Gauge.builder("catchflow.status.newest.year", () -> newestYear(headlines.get()))
        .description("The latest year of any stock's status; NaN while there is none")
        .register(registry);
    for (NoEstimateReason reason : NoEstimateReason.values()) {
      Gauge.builder(
              "catchflow.stocks.unanswered",
              () -> headlines.get().stream().filter(stock -> stock.getReason() == reason).count())
          .description("Stocks whose headline is a reason and no estimate, over all instances")
          .tag("reason", Cells.text(reason))
          .register(registry);
    }
    for (RejectionCause cause : RejectionCause.values()) {
      Gauge.builder(
              "catchflow.last.rejection.timestamp",
              () -> lastRejectedMillis.getOrDefault(cause, 0L) / 1000.0)
          .description("When input was last rejected, in Unix time; 0 for never")
          .baseUnit("seconds")
          .tag("cause", Cells.text(cause))
          .register(registry);
    }
  }

  /** Notes a record of {@code rejected} by its Kafka timestamp, which a second reading repeats. */
  public void rejected(RejectionCause cause, long timestampMillis) {
    lastRejectedMillis.merge(cause, timestampMillis, Math::max);
  }

  private static double newestYear(List<StockStatus> headlines) {
    return headlines.stream()
        .map(StockStatus::getYear)
        .filter(Objects::nonNull)
        .mapToDouble(Integer::doubleValue)
        .max()
        .orElse(Double.NaN);
  }
}
