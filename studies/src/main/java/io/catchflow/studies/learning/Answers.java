package io.catchflow.studies.learning;

import io.catchflow.models.status.Summary;
import io.catchflow.schemas.Evidence;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What one method made of each stock, in the stocks' order.
 *
 * @param hasIntervals false if the quantiles only repeat a point estimate
 */
public record Answers(String method, boolean hasIntervals, List<Answer> byStock) {
  /**
   * One stock's estimates.
   *
   * @param medians of B/Bmsy, by year
   * @param scored the estimate for the year in which the stock is scored
   * @param reason why there is none; empty if the method does not say
   */
  public record Answer(
      SortedMap<Integer, Double> medians,
      @Nullable Summary scored,
      Evidence evidence,
      String reason) {}
}
