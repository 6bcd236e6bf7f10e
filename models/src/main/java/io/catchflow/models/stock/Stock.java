package io.catchflow.models.stock;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The evidence that a method may use. It has no name or id, so that no method can lean on one.
 *
 * @param area an FAO area ({@code 27}) or a large marine ecosystem ({@code LME22})
 * @param assessments in any order
 * @param indices its surveys, catch rates and biomass series
 */
public record Stock(
    CatchSeries catches,
    Traits traits,
    PriorOverrides priors,
    @Nullable String area,
    List<Assessment> assessments,
    List<Index> indices) {
  public Stock {
    assessments = List.copyOf(assessments);
    indices = List.copyOf(indices);
  }

  /** A stock without an index. */
  public Stock(
      CatchSeries catches,
      Traits traits,
      PriorOverrides priors,
      @Nullable String area,
      List<Assessment> assessments) {
    this(catches, traits, priors, area, assessments, List.of());
  }

  /** A stock that was never assessed. */
  public Stock(CatchSeries catches, Traits traits, PriorOverrides priors, @Nullable String area) {
    this(catches, traits, priors, area, List.of());
  }
}
