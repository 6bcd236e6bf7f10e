package io.catchflow.models.stock;

import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * The evidence that a method may use. It has no name or id, so that no method can lean on one.
 *
 * @param area an FAO area ({@code 27}) or a large marine ecosystem ({@code LME22})
 * @param assessments in any order
 * @param indices its surveys, catch rates and biomass series
 * @param country the ISO 3166 alpha-3 code of the country that manages it
 * @param stated what assessments say beyond a plain B/Bmsy, in any order
 */
public record Stock(
    CatchSeries catches,
    Traits traits,
    PriorOverrides priors,
    @Nullable String area,
    List<Assessment> assessments,
    List<Index> indices,
    @Nullable String country,
    List<Effort> efforts,
    List<StatedStatus> stated) {
  public Stock {
    assessments = List.copyOf(assessments);
    indices = List.copyOf(indices);
    efforts = List.copyOf(efforts);
    stated = List.copyOf(stated);
  }

  /** A stock without a country, effort or stated statuses. */
  public Stock(
      CatchSeries catches,
      Traits traits,
      PriorOverrides priors,
      @Nullable String area,
      List<Assessment> assessments,
      List<Index> indices) {
    this(catches, traits, priors, area, assessments, indices, null, List.of(), List.of());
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

  @ApiStatus.Internal
  public Stock withCatches(CatchSeries other) {
    return new Stock(other, traits, priors, area, assessments, indices, country, efforts, stated);
  }

  @ApiStatus.Internal
  public Stock withPriors(PriorOverrides other) {
    return new Stock(catches, traits, other, area, assessments, indices, country, efforts, stated);
  }

  @ApiStatus.Internal
  public Stock withAssessments(List<Assessment> other) {
    return new Stock(catches, traits, priors, area, other, indices, country, efforts, stated);
  }

  @ApiStatus.Internal
  public Stock withIndices(List<Index> other) {
    return new Stock(catches, traits, priors, area, assessments, other, country, efforts, stated);
  }

  @ApiStatus.Internal
  public Stock withCountry(@Nullable String other) {
    return new Stock(catches, traits, priors, area, assessments, indices, other, efforts, stated);
  }

  @ApiStatus.Internal
  public Stock withEfforts(List<Effort> other) {
    return new Stock(catches, traits, priors, area, assessments, indices, country, other, stated);
  }

  @ApiStatus.Internal
  public Stock withStated(List<StatedStatus> other) {
    return new Stock(catches, traits, priors, area, assessments, indices, country, efforts, other);
  }
}
