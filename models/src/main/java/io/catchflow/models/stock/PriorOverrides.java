package io.catchflow.models.stock;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The priors that a stock's profile sets.
 *
 * @param midYear the year of {@link Prior#MID}; given exactly when that range is
 */
public record PriorOverrides(Map<Prior, Range> ranges, @Nullable Integer midYear) {
  public static final PriorOverrides NONE = new PriorOverrides(Map.of(), null);

  public PriorOverrides {
    ranges = Map.copyOf(ranges);
    if (ranges.containsKey(Prior.MID) != (midYear != null)) {
      throw new IllegalArgumentException("mid_year, mid_min and mid_max go together");
    }
    for (Prior prior : Prior.values()) {
      Range range = ranges.get(prior);
      Range domain = prior.domain();
      if (range != null && !(domain.contains(range.min()) && domain.contains(range.max()))) {
        throw new IllegalArgumentException(
            "%s_min and %1$s_max must lie from %s to %s, but are %s and %s"
                .formatted(prior.key(), domain.min(), domain.max(), range.min(), range.max()));
      }
    }
  }

  public Optional<Range> get(Prior prior) {
    return Optional.ofNullable(ranges.get(prior));
  }
}
